// Package graph turns any instance into the one kind that the searches know: symmetric, with whole costs.
//
// An asymmetric city becomes two nodes, one to arrive at and one to leave from. The edge between those, like a fixed
// edge, is forced into every good tour by a hugely negative cost. A forbidden edge has a penalty that exceeds any tour.
package graph

import (
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/plane"
	"github.com/coopsearch/coopsearch/solver/internal/tsp/model"
)

// Graph is shared by all threads, and never changes.
type Graph struct {
	// N is the number of nodes.
	N int
	// Near lists each node's candidates, cheapest first.
	Near [][]Candidate

	in *model.Instance
	// cities has the city of each place. Places follow a space-filling curve, so that neighbours share cache lines.
	cities, places []int32
	// halves is 1 if a node is half of a place: even to arrive, odd to leave.
	halves uint
	// points is set if a cost is just their distance times scale, plus bias, cut to a whole number.
	points      []plane.Point
	scale, bias float64
	// matrix caches the costs between places where they are slow to work out.
	matrix []int64
	// fixed and forbidden hold each node's partners in such edges, or are nil.
	fixed, forbidden [][]int32
	// penalty exceeds the length of any tour, and huge all penalties together. owed is what the forced edges take off a tour.
	penalty, huge, owed int64
}

// Candidate is an edge that may belong to a good tour.
type Candidate struct {
	To   int32
	Cost int64
}

const mostCached = 1500

// New prepares an instance.
func New(in *model.Instance) *Graph {
	g := &Graph{in: in, N: in.Cities()}
	g.number()
	if in.Asymmetric {
		g.halves, g.N = 1, 2*g.N
	}
	g.chooseUnits()
	g.fixed, g.forbidden = g.partners(in.Fixed), g.partners(in.Forbidden)
	if in.Metric == model.Euclidean && in.Heights == nil && !in.Ruled() && g.bias >= 0 {
		for _, city := range g.cities {
			g.points = append(g.points, in.Points[city])
		}
	} else if n := len(g.cities); n <= mostCached {
		matrix := make([]int64, n*n)
		for i := range matrix {
			matrix[i] = g.between(int32(i/n), int32(i%n))
		}
		g.matrix = matrix
	}
	g.findCandidates()
	return g
}

func (g *Graph) number() {
	g.cities, g.places = make([]int32, g.N), make([]int32, g.N)
	for place := range g.cities {
		g.cities[place] = int32(place)
	}
	if g.in.Metric != model.Explicit {
		for place, city := range plane.HilbertOrder(g.in.Points) {
			g.cities[place] = int32(city)
		}
	}
	for place, city := range g.cities {
		g.places[city] = int32(place)
	}
}

// chooseUnits counts in the instance's own units if they are whole, and otherwise in the finest that cannot overflow.
func (g *Graph) chooseUnits() {
	longest := 0.0
	for _, d := range g.in.Matrix {
		longest = max(longest, math.Abs(d))
	}
	for city := range g.cities {
		longest = max(longest, 2*g.in.Distance(0, int32(city))+2) // by the triangle inequality
	}
	forced := int64(len(g.in.Fixed) + int(g.halves)*len(g.cities))
	penalties := int64(len(g.in.Forbidden) + 1)
	room := 0x1p58 / (longest * float64(g.N) * float64((forced+1)*penalties))
	whole := map[model.Rounding]struct{ scale, bias float64 }{
		model.Round: {1, 0.5}, model.Trunc1: {10, 0}, model.Ceil: {1, ceiling}, model.Next: {1, 1},
	}
	if units, ok := whole[g.in.Rounding]; ok && units.scale <= room {
		g.scale, g.bias = units.scale, units.bias
	} else {
		_, exponent := math.Frexp(room)
		if g.scale, g.bias = math.Ldexp(1, exponent-1), 0.5; ok {
			g.bias = -1 // distances so long that they must be coarsened after they are rounded
		}
	}
	g.penalty = 4 * int64(longest*g.scale+1) * int64(g.N)
	g.huge = penalties * g.penalty
	g.owed = forced * g.huge
}

// ceiling is the bias that stands for rounding up.
const ceiling = 2

func (g *Graph) partners(edges []model.Edge) (partners [][]int32) {
	if len(edges) > 0 {
		partners = make([][]int32, g.N)
	}
	for _, e := range edges {
		a, b := g.places[e[0]]<<g.halves|int32(g.halves), g.places[e[1]]<<g.halves
		partners[a], partners[b] = append(partners[a], b), append(partners[b], a)
	}
	return partners
}

// Cost returns the cost of the edge between two nodes.
func (g *Graph) Cost(a, b int32) int64 {
	if g.points == nil {
		return g.generalCost(a, b)
	}
	d := math.Sqrt(g.points[a].Squared(g.points[b]))
	if g.bias == ceiling {
		return int64(math.Ceil(d))
	}
	return int64(float64(d*g.scale) + g.bias)
}

func (g *Graph) generalCost(a, b int32) (cost int64) {
	if g.fixed != nil && slices.Contains(g.fixed[a], b) {
		cost = -g.huge
	} else if g.forbidden != nil && slices.Contains(g.forbidden[a], b) {
		cost = g.penalty
	}
	if g.halves == 1 {
		switch {
		case a^b == 1:
			return -g.huge
		case (a^b)&1 == 0:
			return g.huge
		case a&1 == 0:
			a, b = b, a
		}
	}
	return cost + g.between(a>>g.halves, b>>g.halves)
}

func (g *Graph) between(from, to int32) int64 {
	if g.matrix != nil {
		return g.matrix[int(from)*len(g.cities)+int(to)]
	}
	return int64(math.Round(g.in.Distance(g.cities[from], g.cities[to]) * g.scale))
}

// Forced reports whether an edge of this cost must stay in the tour.
func (g *Graph) Forced(cost int64) bool { return cost < -g.huge/2 }

// Directed reports whether the nodes are halves of cities, so that no move can reverse a path.
func (g *Graph) Directed() bool { return g.halves == 1 }

// Length adds up a tour of nodes. The forced edges' discounts are left out, so one that is missing counts as a penalty.
func (g *Graph) Length(order []int32) int64 {
	length := g.owed
	for a, b := range model.Tour(order).Legs() {
		length += g.Cost(a, b)
	}
	return length
}

// Units returns a length, or a difference of two, in the instance's units and without what broken rules add.
func (g *Graph) Units(length int64) float64 {
	if g.fixed != nil || g.forbidden != nil {
		length -= g.penalty * int64(math.Round(float64(length)/float64(g.penalty)))
	}
	return float64(length) / g.scale
}

// City returns the city that a node stands for.
func (g *Graph) City(node int32) int32 { return g.cities[node>>g.halves] }

// ID returns the user's name for that city.
func (g *Graph) ID(node int32) string { return g.in.IDs[g.City(node)] }

// Solution returns a tour of nodes as one of cities, with its cost.
func (g *Graph) Solution(order []int32, length int64) (coop.Solution, float64) {
	tour := make(model.Tour, 0, len(g.cities))
	for i := 0; i < len(order); i += 1 << g.halves {
		tour = append(tour, g.City(order[i]))
	}
	if arrives := order[0]&1 == 0; g.Directed() && arrives != (order[0]^order[1] == 1) {
		slices.Reverse(tour)
	}
	return tour, g.Units(length)
}

// Order returns a solution as a tour of nodes, or nil if it misses or repeats a city.
func (g *Graph) Order(s coop.Solution) []int32 {
	order, seen := make([]int32, 0, g.N), make([]bool, len(g.cities))
	for _, city := range s.(model.Tour) {
		if seen[city] {
			return nil
		}
		seen[city] = true
		if order = append(order, g.places[city]<<g.halves); g.Directed() {
			order = append(order, g.places[city]<<1|1)
		}
	}
	if len(order) < g.N {
		return nil
	}
	return order
}
