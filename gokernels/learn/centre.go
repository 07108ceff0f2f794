package learn

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// addSources fills the last columns of residual and means, for a unit source at every
// reached node. Soft anchors first take the constant at which they absorb all of it.
func (a *anchors) addSources(j *job.Job, residual, means dense.Matrix, totals []float64) {
	components, last := a.graph.Components(j), residual.Cols-1
	for u, component := range components.Label {
		if totals[component] > 0 {
			dense.Row(residual, u)[last] = 1
		}
	}
	if a.clamped {
		return
	}
	for i, u := range a.nodes {
		component := components.Label[u]
		level := float64(components.Size[component]) / totals[component]
		dense.Row(means, int(component))[last] = level
		dense.Row(residual, int(u))[last] -= level * a.stiffness[i]
	}
}

// centre subtracts from each column the multiple of the last that makes its sum
// zero. If every reached node is clamped, they all move alike.
func centre(f dense.Matrix, reached []bool) {
	sums, last := make([]float64, f.Cols), f.Cols-1
	for u := range f.Rows {
		floats.Add(sums, dense.Row(f, u))
	}
	if sums[last] == 0 {
		for u := range f.Rows {
			if reached[u] {
				dense.Row(f, u)[last] = 1
				sums[last]++
			}
		}
	}
	for u := range f.Rows {
		row := dense.Row(f, u)
		floats.AddScaled(row[:last], -row[last]/sums[last], sums[:last])
	}
}
