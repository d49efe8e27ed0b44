package network

import (
	"errors"
	"fmt"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/network/cmnd"
	"github.com/coopsearch/coopsearch/solver/internal/network/picture"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

func (p *problem) Edit(e coop.Edit) (edited coop.Instance, carry func(coop.Solution) coop.Solution, err error) {
	in, keys, before := p.in.Clone(), p.names(), p.picture()
	renumber := func(arcs []int32) []int32 { return arcs }
	switch arc := keys.arc(e.Key); e.Op {
	case coop.EditAdd:
		err = addNode(in, before.Locate(e.X, e.Y))
	case coop.EditMove:
		moveNode(in, keys.node(e.Key), before.Locate(e.X, e.Y))
	case coop.EditDelete:
		renumber, err = deleteNode(in, keys.node(e.Key))
	case coop.EditSet:
		err = setField(in, keys, e)
	default:
		in.Pinned, in.Forbidden = withArc(in.Pinned, arc, e.Op == coop.EditPin), withArc(in.Forbidden, arc, e.Op == coop.EditForbid)
	}
	if err == nil {
		err = checkLimits(in)
	}
	if err != nil {
		return nil, nil, err
	}
	after := before.Redrawn(in)
	next := newProblem(in, func() *picture.Map { return after })
	if e.Op == coop.EditForbid && len(next.info.Impossible) > 0 && len(p.info.Impossible) == 0 {
		return nil, nil, fmt.Errorf("%s is needed: without it, %s", in.ArcName(keys.arc(e.Key)), next.info.Impossible[0].Message)
	}
	return next, func(s coop.Solution) coop.Solution { return next.graph.Complete(renumber(s.(cmnd.Solution).Open)) }, nil
}

func setField(in *cmnd.Instance, keys names, e coop.Edit) error {
	if e.Value < 0 {
		return fmt.Errorf("the %s cannot be negative", e.Name)
	}
	switch arc := keys.arc(e.Key); e.Name {
	case capacityField:
		in.Arcs[arc].Capacity = e.Value
	case fixedField:
		in.Arcs[arc].Fixed = e.Value
	case unitField:
		in.Arcs[arc].Unit = e.Value
	default:
		for k, c := range in.Commodities {
			if keys.nodes[c.From] == e.Key && keys.demands[k] == e.Name {
				in.Commodities[k].Demand = e.Value
			}
		}
	}
	return nil
}

func checkLimits(in *cmnd.Instance) error {
	switch {
	case len(in.Nodes) > cmnd.MaxNodes || len(in.Arcs) > cmnd.MaxArcs || len(in.Commodities) > cmnd.MaxCommodities:
		return fmt.Errorf("a network has at most %d nodes, %d arcs and %d commodities", cmnd.MaxNodes, cmnd.MaxArcs, cmnd.MaxCommodities)
	case slices.ContainsFunc(in.Arcs, func(a cmnd.Arc) bool { return max(a.Fixed, a.Unit) > text.MaxNumber }):
		return errors.New("that is so far away that an arc's cost would be beyond the limit")
	}
	return nil
}
