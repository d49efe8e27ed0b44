package facility

import (
	"errors"
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/facility/format"
	"github.com/coopsearch/coopsearch/solver/internal/facility/location"
	"github.com/coopsearch/coopsearch/solver/internal/facility/search"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// The kinds of thing. A place is a customer where a site may open too.
const siteKind, customerKind, placeKind = "site", "customer", "place"

const demandField, capacityField, fixedField, countField = "demand", "capacity", "fixed cost", "facilities"

// mapView is the only one with things.
const mapView = 0

// kinds returns what sites and customers are called on the board. A thing's key is that, and its name.
func kinds(in *location.Instance) (site, customer string) {
	if in.Colocated {
		return placeKind, placeKind
	}
	return siteKind, customerKind
}

// find returns the site and the customer that have a key. Either may be -1.
func find(in *location.Instance, key string) (site, customer int) {
	sites, customers := kinds(in)
	return slices.IndexFunc(in.Sites, func(s location.Site) bool { return sites+" "+s.ID == key }),
		slices.IndexFunc(in.Customers, func(c location.Customer) bool { return customers+" "+c.ID == key })
}

func (p *problem) Board(view int) coop.Board {
	if view != mapView {
		return coop.Board{Hint: "Open and close sites on the map."}
	}
	in := p.in
	sites, customers := kinds(in)
	board := coop.Board{
		Hint:   "Touch a " + sites + " to open or close a facility there. The customers are then served in the cheapest way.",
		Fields: []coop.Field{{Name: countField, Value: float64(in.Count)}},
	}
	if in.Matrix == nil {
		board.Adds = slices.Compact([]string{customers, sites})
	}
	thing := func(kind, id string) coop.Thing {
		return coop.Thing{Key: kind + " " + id, Name: kind + " " + id, Movable: in.Matrix == nil, Deletable: true}
	}
	fields := p.siteFields()
	for i, site := range in.Sites {
		t, at := thing(sites, site.ID), p.atlas.Site(i)
		t.X, t.Y, t.Pinnable, t.Fields = at.X, at.Y, true, fields(site)
		board.Things = append(board.Things, t)
		switch site.Rule {
		case location.Pinned:
			board.Rules = append(board.Rules, coop.Edit{Op: coop.EditPin, Key: t.Key})
		case location.Forbidden:
			board.Rules = append(board.Rules, coop.Edit{Op: coop.EditForbid, Key: t.Key})
		}
	}
	for i, customer := range in.Customers {
		demand := coop.Field{Name: demandField, Value: customer.Demand}
		if in.Colocated {
			board.Things[i].Fields = append(board.Things[i].Fields, demand)
			continue
		}
		t, at := thing(customers, customer.ID), p.atlas.Customer(i)
		t.X, t.Y, t.Fields = at.X, at.Y, []coop.Field{demand}
		board.Things = append(board.Things, t)
	}
	return board
}

// siteFields offers only those that the instance's variant of the problem has.
func (p *problem) siteFields() func(location.Site) []coop.Field {
	capacitated, demand := p.in.Capacitated(), p.in.Demand()
	return func(site location.Site) (fields []coop.Field) {
		if math.IsInf(site.Capacity, 1) {
			site.Capacity = min(demand, text.MaxNumber) // as good as none, and a field must be finite
		}
		if capacitated {
			fields = append(fields, coop.Field{Name: capacityField, Value: site.Capacity})
		}
		if p.goal == format.Facility {
			fields = append(fields, coop.Field{Name: fixedField, Value: site.Fixed})
		}
		return fields
	}
}

func (p *problem) Blank() coop.Solution { return location.Solution{} }

func (p *problem) Touch(solution coop.Solution, touch coop.Touch) (changed coop.Solution, held string, err error) {
	site, _ := find(p.in, touch.Key)
	if site < 0 {
		return nil, "", errors.New("customers are served in the cheapest way; touch a site to open or close it")
	}
	open := slices.Clone(solution.(location.Solution).Open)
	if at := slices.Index(open, int32(site)); at >= 0 {
		open = slices.Delete(open, at, at+1)
	} else {
		open = append(open, int32(site))
	}
	return search.Serve(p.in, open), "", nil
}
