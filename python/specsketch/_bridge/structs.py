"""The types of specsketch/core.h and specsketch/result.h."""

import ctypes as c

import numpy as np

DTYPES = [np.dtype(name) for name in ("float64", "float32", "int64", "int32", "uint8", "bool")]
TEXT = len(DTYPES)
ROW_MAJOR, COL_MAJOR, CSR, CSC, COO = range(5)


class Vector(c.Structure):
    _fields_ = (("data", c.c_void_p), ("length", c.c_int64), ("type", c.c_int))


class Matrix(c.Structure):
    _fields_ = (
        ("layout", c.c_int),
        ("rows", c.c_int64),
        ("cols", c.c_int64),
        ("stride", c.c_int64),
        ("values", Vector),
        ("major", Vector),
        ("minor", Vector),
    )


class Field(c.Structure):
    _fields_ = (
        ("name", c.c_char_p),
        ("dimensions", c.c_int64),
        ("rows", c.c_int64),
        ("cols", c.c_int64),
        ("values", Vector),
    )


class Tick(c.Structure):
    _fields_ = (("user_data", c.c_void_p), ("stage", c.c_char_p), ("fraction", c.c_double))


class Evaluation(c.Structure):
    _fields_ = (
        ("user_data", c.c_void_p),
        ("arguments", c.POINTER(Matrix)),
        ("count", c.c_int64),
        ("output", Vector),
    )


# Both callbacks take one pointer.
Callback = c.CFUNCTYPE(c.c_int, c.c_void_p)


class Function(c.Structure):
    _fields_ = (("evaluate", Callback), ("user_data", c.c_void_p))


class Call(c.Structure):
    _fields_ = (
        ("struct_size", c.c_size_t),
        ("seed", c.c_int64),
        ("threads", c.c_int64),
        ("index_base", c.c_int64),
        ("progress", Callback),
        ("user_data", c.c_void_p),
        ("message", c.c_char * 1024),
        ("warnings", c.c_char * 2048),
    )
