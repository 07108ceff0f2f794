/* specsketch for C++17: every ssk_x of specsketch.h as specsketch::x, returning its outputs,
 * freeing them by itself, and throwing specsketch::Error. The C headers describe the calls. */
#ifndef SPECSKETCH_HPP
#define SPECSKETCH_HPP

#include "specsketch/calls.hpp"

#endif
