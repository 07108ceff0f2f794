package main

import (
	"runtime"
	"sync"
	"testing"

	"specsketch/gokernels/graph"
)

// The race detector sees the handles, records and workers of many callers at once.
func TestConcurrentCallers(t *testing.T) {
	const n = 3000
	from, to := make([]int32, n), make([]int32, n)
	for i := range from {
		from[i], to[i] = int32(i), int32((i+1)%n)
	}
	var pins runtime.Pinner
	defer pins.Unpin()
	const int32Code = 3 // a test cannot import "C"
	u, v := lend(&pins, from, int32Code), lend(&pins, to, int32Code)
	var cycle handle
	if status := ssk_core_graph_from_edges(&u, &v, nil, nil, &cycle, nil); status != 0 {
		t.Fatalf("status %d", status)
	}

	var callers sync.WaitGroup
	for range 64 {
		callers.Go(func() {
			var dense, edges handle
			if ssk_core_densify(cycle, 3, &dense, nil) != 0 || ssk_core_graph_edges(dense, &edges, nil) != 0 {
				t.Error("a call failed")
				return
			}
			if count := lookup[*graph.Graph](dense, "dense").NumEdges(); count != 3*n {
				t.Errorf("%d edges, want %d", count, 3*n)
			}
			if ssk_core_result_free(edges) != 0 || ssk_core_graph_free(dense) != 0 || ssk_core_graph_free(dense) == 0 {
				t.Error("a handle must be freed exactly once")
			}
		})
	}
	callers.Wait()
}
