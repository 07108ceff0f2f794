package pcg

import (
	"slices"

	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// FromNodes replaces flows at the nodes by those of the coordinates, without the part that no
// potentials can produce.
func (s *System) FromNodes(r lanes.Block[float64]) {
	s.centreSingular(r)
	if s.HasGroups() {
		s.Basis.Upwards(func(u int32) {
			if anchor := s.Basis.Anchor[u]; anchor != multiscale.Ground {
				lanes.Subtract(r.Row(int(anchor)), -1, r.Row(int(u)))
			}
		})
	}
}

// ToNodes is the transpose of FromNodes: it replaces coordinates by the nodes' potentials.
func (s *System) ToNodes(x lanes.Block[float64]) {
	if s.HasGroups() {
		s.Basis.Potentials(x)
	}
	s.centreSingular(x)
}

// centreSingular removes the mean of each component that has no shift.
func (s *System) centreSingular(x lanes.Block[float64]) {
	if !slices.Contains(s.ComponentShift, 0) {
		return
	}
	sums := lanes.Block[float64]{Width: x.Width, Data: job.Make[float64](s.Components.Count() * x.Width)}
	for u, c := range s.Components.Label {
		lanes.Subtract(sums.Row(int(c)), -1, x.Row(u))
	}
	for u, c := range s.Components.Label {
		if s.ComponentShift[c] == 0 {
			lanes.Subtract(x.Row(u), 1/float64(s.Components.Size[c]), sums.Row(int(c)))
		}
	}
}
