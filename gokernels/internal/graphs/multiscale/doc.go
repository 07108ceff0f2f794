// Package multiscale holds coordinates in which a graph's Laplacian is well scaled,
// whatever the spread of its weights.
//
// A group of nodes that hangs on a cut of weight c has potentials of order c^-½, and
// differences of order w^-½ along its own edges. Once w dwarfs c, rounding the potentials
// destroys those differences. So each such group has an anchor, its heaviest node, and
// the coordinate of any other member is its potential less the anchor's. The anchor is
// in turn a member of the enclosing group, and the outermost group is that of the ground,
// whose potential is 0. Dually, the flow at a coordinate is the net flow into all the
// nodes that hang on it, and is summed over the edges of their cut alone.
//
// The groups come from single linkage: Kruskal's merges along a maximum spanning forest,
// in which a node's shift is its edge to the ground.
package multiscale
