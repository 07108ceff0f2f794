package summary

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// Directions says what the listings (u, v) and (v, u) of a stream mean.
type Directions int

// The meanings.
const (
	Detect   Directions = iota // BothWays if every pair is listed as often in one direction as in the other
	OneWay                     // every listing adds its weight
	BothWays                   // every listing adds half its weight
)

// Settings are what two summaries must share to be merged.
type Settings struct {
	Nodes      int
	Edges      int // of the sparsifier to be made
	Ridge      float64
	Directions Directions
	FirstID    int // the user's id of node 0
}

// Summary is a sample of the edges seen so far, with their exact degrees.
// After an error from one of its methods it must not be used.
type Summary struct {
	Settings
	Seed int64
	tally
	degrees []float64
	list    list
	filter  *filter // nil until the first thinning
}

// tally is what is known of all listings, kept or not. Loops and zeros do not count.
type tally struct {
	Listed int
	// Sums of hashes: of the pairs, signed by direction; the same with weights; and unsigned.
	PairBalance, WeightBalance, Fingerprint uint64
	Repeats, Thinned                        bool
}

// New returns an empty summary.
func New(settings Settings, seed int64) (*Summary, error) {
	switch {
	case settings.Nodes < 0:
		return nil, fault.Invalidf("n_nodes is %d; it must not be negative", settings.Nodes)
	case settings.Nodes >= math.MaxInt32:
		return nil, fault.New(fault.TooLarge, "n_nodes is %d, beyond the limit of %d", settings.Nodes, math.MaxInt32-1)
	case settings.Edges < 0:
		return nil, fault.Invalidf("edges is %d; it must not be negative", settings.Edges)
	case settings.FirstID < -1<<52 || settings.FirstID > 1<<52:
		return nil, fault.Invalidf("first_id is %d; it must lie within ±2^52", settings.FirstID)
	}
	if err := fault.CheckNotNegative("ridge", settings.Ridge); err != nil {
		return nil, err
	}
	if err := job.Fits(64*float64(settings.Nodes), "a summary of that many nodes"); err != nil {
		return nil, err
	}
	return &Summary{Settings: settings, Seed: seed, degrees: job.Make[float64](settings.Nodes)}, nil
}

// capacity is the number of edges that a thinning aims to leave. Its margin over the
// budget absorbs the noise in the scores, and leaves the last choice to the finish.
func (s *Summary) capacity() int {
	return 3*min(s.Edges, 1<<48)/2 + 4*s.Nodes + 256
}

// limit is the number of edges at which the list is thinned.
func (s *Summary) limit() int { return s.capacity() + s.capacity()/2 }

// Kept returns the number of listings that are held.
func (s *Summary) Kept() int { return s.list.Len() }

// key returns random numbers that no earlier step of this summary, or of one merged into it, has used.
func (s *Summary) key(purpose string) random.Key {
	return random.New(s.Seed, purpose).Sub(s.Listed).Sub(int(s.Fingerprint))
}

// Merge adds what other has seen.
func (s *Summary) Merge(j *job.Job, other *Summary) error {
	if err := s.Matches(other); err != nil {
		return err
	}
	// Both are brought to the state that their bytes hold, so that storing them changes nothing.
	s.tidy(j)
	other.tidy(j)
	s.filter = nil
	s.tally = tally{s.Listed + other.Listed, s.PairBalance + other.PairBalance, s.WeightBalance + other.WeightBalance,
		s.Fingerprint + other.Fingerprint, s.Repeats || other.Repeats, s.Thinned || other.Thinned}
	for u, degree := range other.degrees {
		s.degrees[u] += degree
	}
	s.list.reserve(other.Kept(), 0)
	s.list.Extend(other.list.Edges)
	s.list.chance = append(s.list.chance, other.list.chance...)
	if s.Kept() < s.limit() {
		return nil
	}
	return s.thin(j)
}

// Matches returns an error unless the two can be merged.
func (s *Summary) Matches(other *Summary) error {
	differ := func(name string, a, b any) error {
		return fault.Invalidf("the summaries differ in %s (%v and %v); make all with the same", name, a, b)
	}
	switch words := []string{"unset", "false", "true"}; {
	case s.Nodes != other.Nodes:
		return differ("n_nodes", s.Nodes, other.Nodes)
	case s.Edges != other.Edges:
		return differ("edges", s.Edges, other.Edges)
	case s.Ridge != other.Ridge:
		return differ("ridge", s.Ridge, other.Ridge)
	case s.Directions != other.Directions:
		return differ("both_directions", words[s.Directions], words[other.Directions])
	}
	return nil
}

// Clone returns a copy that shares nothing that changes.
func (s *Summary) Clone() *Summary {
	clone := *s
	clone.degrees = slices.Clone(s.degrees)
	clone.list.resize(s.Kept())
	return &clone
}
