/* specsketch: make a big graph or matrix small, keep its spectrum, and know how
 * much was lost. Include this file; specsketch/core.h states the conventions. */
#ifndef SPECSKETCH_H
#define SPECSKETCH_H

#include "specsketch/cluster.h"
#include "specsketch/core.h"
#include "specsketch/files.h"
#include "specsketch/graph.h"
#include "specsketch/laplacian.h"
#include "specsketch/learn.h"
#include "specsketch/points.h"
#include "specsketch/regression.h"
#include "specsketch/result.h"
#include "specsketch/sketch.h"
#include "specsketch/sparsify.h"
#include "specsketch/stream.h"
#include "specsketch/spectrum.h"
#include "specsketch/trace.h"

#endif
