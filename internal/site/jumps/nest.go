package jumps

import "slices"

// region is a segment, a loop or a whole function. Within it, jumps go to the start of a later part, or repeat the loop.
type region struct {
	// head is the segment that it begins with.
	head int
	// parts is nil for a single segment.
	parts []region
	// resumable holds if any of its segments is.
	resumable bool
}

// nester finds loops as strongly connected components (Tarjan), and those within a loop by cutting the jumps to its head.
type nester struct {
	segments []segment
	// sources holds the segments that go on to each one.
	sources [][]int
	// A search numbers the segments that are unvisited, and passes by those that are placed.
	number, lowest, stack []int
	visited               int
}

const unvisited, placed = 0, -1

// nest fails on a loop with two ways in, as goto can make.
func (f *function) nest() (whole region, ok bool) {
	count := len(f.segments)
	n := nester{segments: f.segments, sources: make([][]int, count), number: make([]int, count), lowest: make([]int, count)}
	var entries []int
	for i, s := range f.segments {
		if s.resumable {
			entries = append(entries, i)
		}
	}
	components := n.components(entries)
	for i, s := range f.segments {
		for _, next := range s.next {
			if n.number[i] == placed { // the others can never run
				n.sources[next] = append(n.sources[next], i)
			}
		}
	}
	n.sources[0] = append(n.sources[0], caller)
	return n.arrange(region{}, components)
}

const caller = -1

func (n *nester) arrange(r region, components [][]int) (_ region, ok bool) {
	for _, members := range components {
		part := region{head: members[0], resumable: n.segments[members[0]].resumable}
		if len(members) > 1 || slices.Contains(n.segments[part.head].next, part.head) {
			if part, ok = n.loop(members); !ok {
				return r, false
			}
		}
		r.parts, r.resumable = append(r.parts, part), r.resumable || part.resumable
	}
	return r, true
}

func (n *nester) loop(members []int) (_ region, ok bool) {
	for _, member := range members {
		n.number[member] = unvisited
	}
	heads := slices.DeleteFunc(slices.Clone(members), func(member int) bool {
		return !slices.ContainsFunc(n.sources[member], func(source int) bool { return source == caller || n.number[source] == placed })
	})
	if len(heads) != 1 {
		return region{}, false
	}
	head := region{head: heads[0], resumable: n.segments[heads[0]].resumable}
	n.number[head.head] = placed
	return n.arrange(region{head.head, []region{head}, head.resumable}, n.components(n.segments[head.head].next))
}

// components returns those that can be reached from some segments, each before those that it leads to.
func (n *nester) components(from []int) (found [][]int) {
	var visit func(at int)
	visit = func(at int) {
		n.visited++
		n.number[at], n.lowest[at] = n.visited, n.visited
		bottom := len(n.stack)
		n.stack = append(n.stack, at)
		for _, next := range n.segments[at].next {
			if n.number[next] == unvisited {
				visit(next)
			}
			if n.number[next] != placed {
				n.lowest[at] = min(n.lowest[at], n.lowest[next])
			}
		}
		if n.lowest[at] == n.number[at] {
			found = append(found, slices.Clone(n.stack[bottom:]))
			for _, member := range n.stack[bottom:] {
				n.number[member] = placed
			}
			n.stack = n.stack[:bottom]
		}
	}
	for _, start := range from {
		if n.number[start] == unvisited {
			visit(start)
		}
	}
	slices.Reverse(found)
	return found
}
