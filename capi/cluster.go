package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/blockmodel"
	"specsketch/gokernels/cluster"
	"specsketch/gokernels/embedding"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/resistance"
)

// partition reads a cluster for each node, of which there cannot be more than nodes.
func (r *request) partition(labels *C.ssk_vector) []int32 {
	given := r.vector(labels, "labels")
	return must(given.Indices("labels", r.base, given.Len()))
}

//export ssk_core_embedding_options_init
func ssk_core_embedding_options_init(options *C.ssk_embedding_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, embedding.DefaultMassOptions())
}

//export ssk_core_spectral_embedding
func ssk_core_spectral_embedding(h handle, k C.int64_t, options *C.ssk_embedding_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, embedding.DefaultMassOptions())
		r.giveResult(result, must(embedding.EmbedWithMass(r.Job, r.graph(h), int(k), chosen)))
	})
}

//export ssk_core_cluster_options_init
func ssk_core_cluster_options_init(options *C.ssk_cluster_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, cluster.DefaultOptions())
}

//export ssk_core_spectral_cluster
func ssk_core_spectral_cluster(h handle, k C.int64_t, options *C.ssk_cluster_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, cluster.DefaultOptions())
		r.giveResult(result, must(cluster.Cluster(r.Job, r.graph(h), int(k), chosen)))
	})
}

//export ssk_core_clusterability_options_init
func ssk_core_clusterability_options_init(options *C.ssk_clusterability_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, cluster.DefaultDiagnoseOptions())
}

//export ssk_core_clusterability
func ssk_core_clusterability(h handle, k C.int64_t, labels *C.ssk_vector, options *C.ssk_clusterability_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		var given []int32
		if labels != nil {
			given = r.partition(labels)
		}
		chosen := readOptions(r, options, cluster.DefaultDiagnoseOptions())
		r.giveResult(result, must(cluster.Diagnose(r.Job, r.graph(h), int(k), given, chosen)))
	})
}

//export ssk_core_edges_needed
func ssk_core_edges_needed(edgeFactor, epsilon C.double, result *handle, call *C.ssk_call) C.ssk_status {
	return runQuickly(call, func(r *request) {
		found := must(cluster.EdgesNeeded(float64(edgeFactor), float64(epsilon)))
		r.giveResult(result, struct{ Edges float64 }{found})
	})
}

//export ssk_core_truncated_options_init
func ssk_core_truncated_options_init(options *C.ssk_truncated_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, resistance.DefaultTruncatedOptions())
}

//export ssk_core_truncated_resistances
func ssk_core_truncated_resistances(h handle, k C.int64_t, pairs *C.ssk_matrix, options *C.ssk_truncated_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g, chosen := r.graph(h), readOptions(r, options, resistance.DefaultTruncatedOptions())
		var ends graph.Edges
		if pairs == nil {
			ends = g.Edges(r.Job)
		} else {
			var err error
			ends.U, ends.V, err = resistance.ReadPairs(r.Job, r.matrix(pairs, "pairs"), r.base, g.NumNodes())
			check(err)
		}
		r.giveResult(result, struct {
			Values []float64
			Seed   int64
		}{must(resistance.Truncated(r.Job, g, int(k), ends.U, ends.V, chosen)), r.Seed()})
	})
}

//export ssk_core_subspace_angle
func ssk_core_subspace_angle(embedding *C.ssk_matrix, labels, degrees *C.ssk_vector, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		var weights []float64
		if degrees != nil {
			weights = r.finite(degrees, "degrees")
		}
		found := must(cluster.Angle(r.Job, r.matrix(embedding, "embedding"), r.partition(labels), weights))
		r.giveResult(result, struct{ Angle float64 }{found})
	})
}

func (r *request) giveModel(out, result *handle, model *blockmodel.Model) {
	r.give(out, model.Graph)
	r.giveResult(result, model)
}

//export ssk_core_block_model_options_init
func ssk_core_block_model_options_init(options *C.ssk_block_model_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, blockmodel.DefaultOptions())
}

//export ssk_core_block_model
func ssk_core_block_model(sizes *C.ssk_vector, options *C.ssk_block_model_options, out, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, blockmodel.DefaultOptions())
		r.giveModel(out, result, must(blockmodel.Flat(r.Job, r.finite(sizes, "sizes"), chosen)))
	})
}

//export ssk_core_hierarchical_block_model
func ssk_core_hierarchical_block_model(branching *C.ssk_vector, size C.int64_t, probabilities *C.ssk_vector, out,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		found := must(blockmodel.Hierarchical(r.Job, r.finite(branching, "branching"), int(size),
			r.finite(probabilities, "probabilities")))
		r.giveModel(out, result, found)
	})
}
