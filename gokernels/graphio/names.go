package graphio

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// registry numbers nodes in the order in which they first appear.
type registry struct {
	ids   []int64 // of each node, or the complement of a position in texts
	texts []string

	small       []int32 // one more than the node of each small id
	large       map[int64]int32
	byText      map[string]int32
	listed      int
	oddLine     int // where the first name that is no number stands
	oddName     string
	groupedLine int // where the first name like 3.000 stands
}

// number writes the nodes of a batch's ends into u and v.
func (r *registry) number(batch *Batch, u, v []int32) error {
	if len(r.ids)+2*len(u) >= math.MaxInt32 {
		return fault.New(fault.TooLarge, "the graph is beyond the limit of %d nodes", math.MaxInt32-1)
	}
	r.listed += len(u)
	d := batch.dictionary
	d.nodes = job.Grow(d.nodes, max(len(batch.texts)-len(d.nodes), 0))[:max(len(batch.texts), len(d.nodes))]
	named := d.nodes
	for side, nodes := range [][]int32{u, v} {
		small := r.small
		for k, id := range [][]int64{batch.U, batch.V}[side] {
			switch {
			case uint64(id) < uint64(len(small)) && small[id] > 0:
				nodes[k] = small[id] - 1
			case id < 0:
				if named[^id] == 0 {
					named[^id] = r.text(batch.texts[^id], batch.Line(k)) + 1
				}
				nodes[k] = named[^id] - 1
			default:
				nodes[k], small = r.id(id), r.small
			}
		}
	}
	return nil
}

func (r *registry) add(id int64) int32 {
	r.ids = append(job.Grow(r.ids, 1), id)
	return int32(len(r.ids) - 1)
}

// id looks up a number. The table of small ids stays in proportion to the nodes present.
func (r *registry) id(id int64) int32 {
	if reach := int64(1<<10 + min(64*r.listed, 1<<22) + 16*len(r.ids)); id >= int64(len(r.small)) && id < reach {
		r.small = job.Grow(r.small, int(id)+1-len(r.small))
		r.small = r.small[:cap(r.small)]
	}
	node, known := r.large[id]
	if !known {
		node = r.add(id)
	}
	if id < int64(len(r.small)) {
		r.small[id] = node + 1
	} else if !known {
		if r.large == nil {
			r.large = map[int64]int32{}
		}
		r.large[id] = node
	}
	return node
}

func (r *registry) text(text string, line int) int32 {
	node, known := r.byText[text]
	if !known {
		if r.byText == nil {
			r.byText = map[string]int32{}
		}
		if _, whole := wholeNumber(text); !whole && r.oddLine == 0 {
			r.oddLine, r.oddName = line, text
		} else if whole && r.groupedLine == 0 && strings.HasSuffix(text, ".000") {
			r.groupedLine = line
		}
		node = r.add(^int64(len(r.texts)))
		r.byText[text], r.texts = node, append(job.Grow(r.texts, 1), text)
	}
	return node
}

// sorted returns the names in order, and each node's place among them. They
// are numbers if all are whole; two spellings of one name then share a place.
func (r *registry) sorted(j *job.Job) (names graph.Names, place []int32) {
	if r.texts == nil && r.large == nil { // the table of small ids is in order
		names.IDs = job.Make[int64](len(r.ids))[:0]
		place = job.Make[int32](len(r.ids))
		for id, node := range r.small {
			if node > 0 {
				place[node-1] = int32(len(names.IDs))
				names.IDs = append(names.IDs, int64(id))
			}
		}
		return names, place
	}
	if r.oddLine == 0 {
		ids := slices.Clone(r.ids)
		for node, id := range ids {
			if id < 0 {
				ids[node], _ = wholeNumber(r.texts[^id])
			}
		}
		names.IDs, place = rank(j, ids)
		return names, place
	}
	texts := job.Make[string](len(r.ids))
	for node, id := range r.ids {
		if id < 0 {
			texts[node] = unguard(r.texts[^id])
		} else {
			texts[node] = strconv.FormatInt(id, 10)
		}
	}
	names.Text, place = rank(j, texts)
	return names, place
}

// rank returns the distinct values in order, and the place of each value.
func rank[T cmp.Ordered](j *job.Job, values []T) (distinct []T, place []int32) {
	type entry struct {
		value T
		node  int32
	}
	entries := job.Make[entry](len(values))
	for node, value := range values {
		entries[node] = entry{value, int32(node)}
	}
	slices.SortFunc(entries, func(a, b entry) int { j.Check(); return cmp.Compare(a.value, b.value) })
	distinct, place = values[:0], job.Make[int32](len(values))
	for i, e := range entries {
		if i == 0 || e.value != entries[i-1].value {
			distinct = append(distinct, e.value)
		}
		place[e.node] = int32(len(distinct) - 1)
	}
	return distinct, place
}
