package network

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/network/cmnd"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

const hint = "Touch the middle of an arc, or its start and then its end, to open or close it. Arcs are one-way. " +
	"The goods take the cheapest routes over the open arcs."

// The fields of an arc.
const capacityField, fixedField, unitField = "capacity", "fixed cost", "unit cost"

// names is what the board calls things. Keys are made of the nodes' names, since deleting a node changes the numbers.
type names struct {
	nodes, arcs []string
	// demands holds each commodity's field, which belongs to its origin.
	demands []string
}

func newNames(in *cmnd.Instance) (n names) {
	for _, name := range in.Nodes {
		n.nodes = append(n.nodes, "node "+name)
	}
	for arc, lane := range in.Lanes() {
		a := in.Arcs[arc]
		n.arcs = append(n.arcs, fmt.Sprintf("arc %q %q%s", in.Nodes[a.From], in.Nodes[a.To], ordinal(lane)))
	}
	earlier := map[[2]int32]int{}
	for _, c := range in.Commodities {
		pair := [2]int32{c.From, c.To}
		n.demands = append(n.demands, "demand to "+in.Nodes[c.To]+ordinal(earlier[pair]))
		earlier[pair]++
	}
	return n
}

// ordinal tells a thing from the earlier ones with the same ends.
func ordinal(earlier int) string {
	if earlier == 0 {
		return ""
	}
	return fmt.Sprintf(" (%d)", earlier+1)
}

// node returns the one with a key, or -1.
func (n names) node(key string) int32 { return int32(slices.Index(n.nodes, key)) }

// arc returns the one with a key, or -1.
func (n names) arc(key string) int32 { return int32(slices.Index(n.arcs, key)) }

func (p *problem) Board(int) coop.Board {
	in, keys, picture := p.in, p.names(), p.picture()
	board := coop.Board{Hint: hint}
	if in.Places != nil {
		board.Adds = []string{"node"}
	}
	for node, key := range keys.nodes {
		at := picture.Node(int32(node))
		board.Things = append(board.Things, coop.Thing{Key: key, Name: key, X: at.X, Y: at.Y, Movable: in.Places != nil, Deletable: true})
	}
	for k, c := range in.Commodities {
		origin := &board.Things[c.From]
		origin.Fields = append(origin.Fields, coop.Field{Name: keys.demands[k], Value: c.Demand})
	}
	total := in.TotalDemand()
	for arc, a := range in.Arcs {
		if math.IsInf(a.Capacity, 1) {
			a.Capacity = min(total, text.MaxNumber) // as good as none, and a field must be finite
		}
		if at := picture.Middle(int32(arc)); a.From != a.To {
			board.Things = append(board.Things, coop.Thing{
				Key: keys.arcs[arc], Name: in.ArcName(int32(arc)), X: at.X, Y: at.Y, Pinnable: true,
				Fields: []coop.Field{{Name: capacityField, Value: a.Capacity}, {Name: fixedField, Value: a.Fixed}, {Name: unitField, Value: a.Unit}},
			})
		}
	}
	for _, arc := range in.Pinned {
		board.Rules = append(board.Rules, coop.Edit{Op: coop.EditPin, Key: keys.arcs[arc]})
	}
	for _, arc := range in.Forbidden {
		board.Rules = append(board.Rules, coop.Edit{Op: coop.EditForbid, Key: keys.arcs[arc]})
	}
	return board
}

func (p *problem) Blank() coop.Solution { return cmnd.Solution{} }

func (p *problem) Touch(solution coop.Solution, touch coop.Touch) (changed coop.Solution, held string, err error) {
	s, keys := solution.(cmnd.Solution), p.names()
	arc := keys.arc(touch.Key)
	switch from, to := keys.node(touch.Held), keys.node(touch.Key); {
	case arc >= 0:
	case from < 0:
		return s, touch.Key, nil
	case from == to:
		return s, "", nil
	default:
		if arc = p.arcBetween(s, from, to); arc < 0 {
			return nil, "", fmt.Errorf("no candidate arc leads from %s to %s", p.in.Nodes[from], p.in.Nodes[to])
		}
	}
	changed, finished := p.graph.Operate(withArc(s.Open, arc, !s.IsOpen(arc)))
	if !finished {
		return nil, "", errors.New("this network is too large to route after each touch")
	}
	return changed, "", nil
}

// arcBetween returns an open arc, or else the first one, or -1.
func (p *problem) arcBetween(s cmnd.Solution, from, to int32) int32 {
	joins := func(a cmnd.Arc) bool { return a.From == from && a.To == to }
	for _, arc := range s.Open {
		if joins(p.in.Arcs[arc]) {
			return arc
		}
	}
	return int32(slices.IndexFunc(p.in.Arcs, joins))
}

// withArc returns a copy of a sorted list, which has the arc or not, as wanted.
func withArc(arcs []int32, arc int32, wanted bool) []int32 {
	switch at, has := slices.BinarySearch(arcs, arc); {
	case wanted && !has:
		return slices.Insert(slices.Clone(arcs), at, arc)
	case has && !wanted:
		return slices.Delete(slices.Clone(arcs), at, at+1)
	default:
		return slices.Clone(arcs)
	}
}
