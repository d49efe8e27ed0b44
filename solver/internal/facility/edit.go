package facility

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/facility/format"
	"github.com/coopsearch/coopsearch/solver/internal/facility/location"
	"github.com/coopsearch/coopsearch/solver/internal/facility/search"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

var rules = map[coop.EditOp]location.Rule{coop.EditPin: location.Pinned, coop.EditForbid: location.Forbidden, coop.EditFree: location.Free}

// editor changes a copy of an instance. Its site and its customer are the ones that the edit names, or -1.
type editor struct {
	*location.Instance
	goal           format.Goal
	site, customer int
}

func (p *problem) Edit(e coop.Edit) (edited coop.Instance, carry func(coop.Solution) coop.Solution, err error) {
	in := new(*p.in)
	in.Sites, in.Customers = slices.Clone(in.Sites), slices.Clone(in.Customers)
	// A convention names published results, which no longer apply.
	in.Convention = strings.TrimSuffix(in.Convention, "; edited") + "; edited"
	ed := editor{Instance: in, goal: p.goal}
	switch ed.site, ed.customer = find(in, e.Key); e.Op {
	case coop.EditAdd, coop.EditMove:
		err = ed.place(p, e)
	case coop.EditDelete:
		err = ed.delete()
	case coop.EditSet:
		err = ed.set(e.Name, e.Value)
	default:
		in.Sites[ed.site].Rule = rules[e.Op]
	}
	if err = cmp.Or(err, location.CheckSize(len(in.Sites), len(in.Customers)), in.CheckRules()); err != nil {
		return nil, nil, err
	}
	next := newProblem(in, p.goal, p.atlas.Redrawn(in))
	if ruled := e.Op == coop.EditPin || e.Op == coop.EditForbid; ruled && next.info.Impossible != nil && p.info.Impossible == nil {
		return nil, nil, errors.New("with that rule, " + next.info.Impossible[0].Message)
	}
	return next, func(s coop.Solution) coop.Solution {
		open := s.(location.Solution).Open
		if e.Op == coop.EditDelete && ed.site >= 0 {
			open = withoutSite(open, int32(ed.site))
		}
		return search.Serve(in, in.Repair(open))
	}, nil
}

// withoutSite gives sites the numbers that they have once another is deleted.
func withoutSite(sites []int32, deleted int32) (left []int32) {
	for _, site := range sites {
		if site < deleted {
			left = append(left, site)
		} else if site > deleted {
			left = append(left, site-1)
		}
	}
	return left
}

// place moves a thing, or a new one, to a point of a problem's map.
func (ed editor) place(on *problem, e coop.Edit) error {
	at, err := on.atlas.Locate(e.X, e.Y)
	if err != nil {
		return err
	}
	if e.Op == coop.EditAdd {
		ed.site, ed.customer = ed.add(e.Name)
	}
	if ed.site >= 0 {
		at.ID = ed.Sites[ed.site].ID
		ed.Sites[ed.site].Place = at
	}
	if ed.customer >= 0 {
		at.ID = ed.Customers[ed.customer].ID
		ed.Customers[ed.customer].Place = at
	}
	return nil
}

// add appends a site, a customer or both, with the values of the median one.
func (ed editor) add(kind string) (site, customer int) {
	site, customer = -1, -1
	id := ed.freshID(kind)
	if kind != customerKind {
		usual := median(ed.Sites, func(a, b location.Site) int {
			return cmp.Or(cmp.Compare(a.Capacity, b.Capacity), cmp.Compare(a.Fixed, b.Fixed))
		})
		usual.ID, usual.Rule = id, location.Free
		site, ed.Sites = len(ed.Sites), append(ed.Sites, usual)
	}
	if kind != siteKind {
		usual := median(ed.Customers, func(a, b location.Customer) int { return cmp.Compare(a.Demand, b.Demand) })
		usual.ID = id
		customer, ed.Customers = len(ed.Customers), append(ed.Customers, usual)
	}
	return site, customer
}

func median[T any](items []T, compare func(a, b T) int) T {
	return slices.SortedStableFunc(slices.Values(items), compare)[len(items)/2]
}

func (ed editor) freshID(kind string) string {
	prefix, number := "", len(ed.Customers)
	if kind == siteKind {
		prefix, number = "S", len(ed.Sites)
	}
	for {
		number++
		id := prefix + strconv.Itoa(number)
		if site, customer := find(ed.Instance, kind+" "+id); site < 0 && customer < 0 {
			return id
		}
	}
}

func (ed editor) delete() error {
	switch {
	case ed.site >= 0 && len(ed.Sites) == 1:
		return errors.New("the last site cannot be deleted")
	case ed.customer >= 0 && len(ed.Customers) == 1:
		return errors.New("the last customer cannot be deleted")
	}
	var matrix []float64
	for i, cost := range ed.Matrix {
		if i/len(ed.Sites) != ed.customer && i%len(ed.Sites) != ed.site {
			matrix = append(matrix, cost)
		}
	}
	if ed.Matrix = matrix; ed.site >= 0 {
		ed.Sites = slices.Delete(ed.Sites, ed.site, ed.site+1)
	}
	if ed.customer >= 0 {
		ed.Customers = slices.Delete(ed.Customers, ed.customer, ed.customer+1)
	}
	return nil
}

func (ed editor) set(field string, value float64) error {
	switch {
	case field == countField:
		return ed.setCount(value)
	case value < 0:
		return fmt.Errorf("the %s cannot be negative", field)
	case field == demandField:
		return ed.setDemand(value)
	case field == capacityField:
		ed.Sites[ed.site].Capacity = value
	default:
		ed.Sites[ed.site].Fixed = value
	}
	return nil
}

func (ed editor) setCount(count float64) error {
	least := 1.0
	if ed.goal == format.Facility && slices.ContainsFunc(ed.Sites, func(s location.Site) bool { return s.Fixed > 0 }) {
		least = 0 // which leaves it to the costs
	}
	if count != math.Trunc(count) || count < least || count > float64(len(ed.Sites)) {
		return fmt.Errorf("the number of facilities must be a whole number from %g to %d", least, len(ed.Sites))
	}
	ed.Count = int(count)
	return nil
}

// setDemand also scales the customer's row of a matrix, whose costs are for all of its demand.
func (ed editor) setDemand(demand float64) error {
	customer := &ed.Customers[ed.customer]
	if ed.Matrix != nil && demand != customer.Demand {
		if demand == 0 || customer.Demand == 0 {
			return errors.New("the file gives the cost of a customer's whole demand, so that cannot change to or from 0")
		}
		ed.Matrix = slices.Clone(ed.Matrix)
		row := ed.Matrix[ed.customer*len(ed.Sites):][:len(ed.Sites)]
		for site, cost := range row {
			row[site] = cost * demand / customer.Demand
		}
		if slices.Max(row) > text.MaxNumber {
			return fmt.Errorf("serving that demand would cost more than the limit of %g", text.MaxNumber)
		}
	}
	customer.Demand = demand
	return nil
}
