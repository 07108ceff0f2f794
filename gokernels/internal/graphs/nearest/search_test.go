package nearest

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// trueRecall checks that each list has distinct points in order at their own distances, and returns the
// share of them that brute force also finds, but for the first few of each. Any of a tie will do.
func trueRecall(t *testing.T, lists *Lists, points, queries Set, skipped int) float64 {
	t.Helper()
	found := 0
	for i, query := range queries.Chosen {
		x := dense.Row(queries.Matrix, int(query))
		least := slices.Repeat([]float64{math.Inf(1)}, lists.K)
		for _, row := range points.Chosen {
			if square := fixtures.SquaredDistance(x, dense.Row(points.Matrix, int(row))); square < least[lists.K-1] {
				at, _ := slices.BinarySearch(least, square)
				least = slices.Insert(least[:lists.K-1], at, square)
			}
		}
		rows, squares := lists.Of(i)
		for at, row := range rows {
			if _, ok := slices.BinarySearch(points.Chosen, row); !ok || slices.Contains(rows[:at], row) {
				t.Fatalf("query %d has the neighbours %v", i, rows)
			}
			want := fixtures.SquaredDistance(x, dense.Row(points.Matrix, int(row)))
			if !(math.Abs(squares[at]-want) <= 1e-13*want) || at > 0 && squares[at] < squares[at-1] {
				t.Fatalf("query %d has the squares %v, and place %d should be %v", i, squares, at, want)
			}
			if at >= skipped && want <= least[lists.K-1]*(1+1e-13) {
				found++
			}
		}
	}
	return float64(found) / float64(len(queries.Chosen)*(lists.K-skipped))
}

func TestExactSearchAgreesWithBruteForce(t *testing.T) {
	for _, kind := range fixtures.CloudKinds {
		t.Run(kind, func(t *testing.T) {
			for _, c := range []struct{ n, dimensions, k int }{{9, 2, 6}, {900, 2, 1}, {900, 3, 12}, {400, 8, 130},
				{900, 9, 8}, {600, 33, 16}} {
				x, all := fixtures.Cloud(kind, c.n, c.dimensions), array.Count(c.n)
				whole, most, rest := Set{x, all}, Set{x, all[c.n/3:]}, Set{x, all[:c.n/3]}
				for _, sets := range [][2]Set{{whole, whole}, {most, rest}} {
					lists := fixtures.Must(Find(job.New(2, 0), sets[0], sets[1], c.k, 0.5))
					if recall := trueRecall(t, lists, sets[0], sets[1], 0); recall != 1 || !lists.Exact || lists.Recall != 1 {
						t.Errorf("%+v, %d queries: the recall is %v, given as %v", c, len(sets[1].Chosen), recall,
							lists.Recall)
					}
				}
			}
		})
	}
}

// A query's recall has a standard deviation under 0.2 at the lower aim, and 0.06 at the higher. Each tolerance
// is 4.5 standard errors of a mean of checkedQueries, so one of the comparisons fails once in about 4,000 seeds.
func TestApproximateSearchReachesAndReportsItsRecall(t *testing.T) {
	const n, k = 2400, 11
	for _, kind := range []string{"normal", "offset", "outlier", "remote outliers", "far clumps", "ties"} {
		x, all := fixtures.Cloud(kind, n, 16), array.Count(n)
		for _, c := range []struct {
			points, queries   Set
			own               int
			recall, deviation float64
		}{{Set{x, all}, Set{x, all}, 1, 0.8, 0.2}, {Set{x, all[800:]}, Set{x, all[:800]}, 0, 0.98, 0.06}} {
			lists := byCentres(job.New(2, 0), c.points, c.queries, k, c.recall)
			truth, tolerance := trueRecall(t, lists, c.points, c.queries, c.own), 4.5*c.deviation/math.Sqrt(checkedQueries)
			if lists.Exact || truth < c.recall-tolerance || math.Abs(lists.Recall-truth) > tolerance {
				t.Errorf("%s, aiming at %v: the recall is %v, given as %v", kind, c.recall, truth, lists.Recall)
			}
			if kind == "normal" && truth == 1 {
				t.Errorf("aiming at %v, the search skipped nothing", c.recall)
			}
			if kind == "normal" && !reflect.DeepEqual(lists, byCentres(job.New(1, 0), c.points, c.queries, k, c.recall)) {
				t.Error("the thread count changes the neighbours")
			}
		}
	}
}

func TestApproximateSearchFillsListsLongerThanItsCells(t *testing.T) {
	points := Set{fixtures.Cloud("duplicates", 400, 10), array.Count(400)}
	lists := byCentres(job.New(2, 0), points, points, 150, 0.01)
	if truth := trueRecall(t, lists, points, points, 1); truth < 0.5 {
		t.Errorf("the recall is %v, and 150 points at random would have 0.37", truth)
	}
}
