package format

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/globe"
	"github.com/coopsearch/coopsearch/solver/internal/network/cmnd"
	"github.com/coopsearch/coopsearch/solver/internal/plane"
	"github.com/coopsearch/coopsearch/solver/internal/sheet"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

var (
	fromColumn = sheet.Column{"from", "origin", "source", "tail", "fromnode"}
	toColumn   = sheet.Column{"to", "destination", "target", "head", "tonode"}
	unitColumn = sheet.Column{"unitcost", "variablecost", "costperunit", "flowcost", "routingcost", "cost"}
	// A node's first coordinate is x or a longitude.
	across = slices.Concat(sheet.X, sheet.Longitude)
	up     = slices.Concat(sheet.Y, sheet.Latitude)
	// rowName labels an arc or a commodity, which changes nothing.
	rowName = sheet.Column{"name", "id", "label", "arc", "link", "commodity"}

	nodeHeaders   = []sheet.Column{sheet.Name, across, up}
	arcHeaders    = []sheet.Column{fromColumn, toColumn, sheet.Fixed}
	demandHeaders = []sheet.Column{fromColumn, toColumn, sheet.Demand}
)

// isSheet needs the headers of both arcs and demands. A fault in the rows below them is for the reader to report.
func isSheet(content string) bool {
	// Parsing each line of some other large file would be slow.
	const aboveArcs = 4 << 20 // more than the most nodes and demands take
	lower := strings.ToLower(content[:min(len(content), aboveArcs)])
	if !slices.ContainsFunc([]string{"fixed", "opening", "setup"}, func(word string) bool { return strings.Contains(lower, word) }) {
		return false
	}
	arcs, badArcs := sheet.Find(content, arcHeaders, nodeHeaders, demandHeaders)
	demands, badDemands := sheet.Find(content, demandHeaders, nodeHeaders, arcHeaders)
	return (arcs != nil || badArcs != nil) && (demands != nil || badDemands != nil)
}

func readSheet(content string, settings *coop.Params) (*cmnd.Instance, error) {
	nodes, badNodes := sheet.Find(content, nodeHeaders, arcHeaders, demandHeaders)
	arcs, badArcs := sheet.Find(content, arcHeaders, nodeHeaders, demandHeaders)
	demands, badDemands := sheet.Find(content, demandHeaders, nodeHeaders, arcHeaders)
	switch err := cmp.Or(badNodes, badArcs, badDemands); {
	case err != nil:
		return nil, err
	case arcs == nil:
		return nil, firstLine(content).Errorf("this is not a .dow file, and no row has the headers of a table of arcs: from, to, fixed cost")
	case demands == nil:
		return nil, arcs.Header.Errorf("there are arcs, but no row has the headers of a table of demands: from, to, demand")
	case arcs.Header == demands.Header:
		return nil, arcs.Header.Errorf("arcs and demands need a table each, one below the other")
	case len(withoutTitle(arcs)) == 0:
		return nil, arcs.Header.Errorf("there are no arcs under these headers")
	}
	b := newBuilder()
	if err := b.readNodes(nodes, arcs); err != nil {
		return nil, err
	}
	if err := b.readArcs(arcs, settings); err != nil {
		return nil, err
	}
	return &b.Instance, b.readDemands(demands)
}

// withoutTitle leaves out a last row of one cell, which is the title of the next table.
func withoutTitle(table *sheet.Table) []sheet.Row {
	if last := len(table.Rows) - 1; last >= 0 && !strings.ContainsAny(strings.TrimRight(table.Rows[last].Text, ",;\t "), ",;\t") {
		if title := strings.ToLower(table.Rows[last].Text); slices.ContainsFunc(titleWords, func(w string) bool { return strings.Contains(title, w) }) {
			return table.Rows[:last]
		}
	}
	return table.Rows
}

var titleWords = []string{"node", "place", "arc", "link", "demand", "commodit"}

// readNodes takes the nodes from their table, or without one from the arcs.
func (b *builder) readNodes(nodes, arcs *sheet.Table) error {
	if nodes == nil {
		return b.readEnds(arcs)
	}
	onGlobe := !nodes.Has(sheet.X) && !nodes.Has(sheet.Y)
	for _, row := range withoutTitle(nodes) {
		x, badX := row.Number(across)
		y, badY := row.Number(up)
		if err := cmp.Or(b.addNode(row.Line, row.Cell(sheet.Name)), badX, badY); err != nil {
			return err
		}
		if onGlobe && (math.Abs(x) > 180 || math.Abs(y) > 90) {
			return row.Errorf("latitude %s and longitude %s are not on the globe", row.Cell(up), row.Cell(across))
		}
		b.Places = append(b.Places, plane.Point{X: x, Y: y})
	}
	if onGlobe && len(b.Places) > 0 {
		_, b.Directions = globe.Project(b.Places)
	}
	b.Warnings = append(b.Warnings, nodes.Ignored(nodeHeaders...)...)
	return nil
}

func (b *builder) readEnds(arcs *sheet.Table) error {
	for _, row := range withoutTitle(arcs) {
		for _, name := range [...]string{row.Cell(fromColumn), row.Cell(toColumn)} {
			if _, known := b.index[name]; known {
				continue
			}
			if err := b.addNode(row.Line, name); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) readArcs(arcs *sheet.Table, settings *coop.Params) error {
	usualCapacity := settings.Float("capacity", math.Inf(1), 0, text.MaxNumber)
	usualUnit := settings.Float("unit-cost", 0, 0, text.MaxNumber)
	bothWays := settings.Choice("links", "one-way", "one-way", "two-way") == "two-way"
	for _, row := range withoutTitle(arcs) {
		from, to, badEnds := b.ends(row.Line, row.Cell(fromColumn), row.Cell(toColumn))
		fixed, badFixed := requiredAmount(row, sheet.Fixed)
		unit, badUnit := row.AmountOr(unitColumn, usualUnit)
		capacity, badCapacity := row.AmountOr(sheet.Capacity, usualCapacity)
		arc := cmnd.Arc{From: from, To: to, Unit: unit, Fixed: fixed, Capacity: capacity}
		if err := cmp.Or(badEnds, badFixed, badUnit, badCapacity, b.addArc(row.Line, arc, bothWays)); err != nil {
			return err
		}
	}
	if !arcs.Has(sheet.Capacity) && math.IsInf(usualCapacity, 1) {
		b.warn("line %d: the arcs have no capacity column, so they are unlimited; --set capacity=N limits them", arcs.Header.Number)
	}
	if !arcs.Has(unitColumn) && usualUnit == 0 {
		b.warn("line %d: the arcs have no unit cost column, so flow is free; --set unit-cost=N prices it", arcs.Header.Number)
	}
	b.Warnings = append(b.Warnings, arcs.Ignored(fromColumn, toColumn, sheet.Fixed, unitColumn, sheet.Capacity, rowName)...)
	return nil
}

func (b *builder) readDemands(demands *sheet.Table) error {
	for _, row := range withoutTitle(demands) {
		from, to, badEnds := b.ends(row.Line, row.Cell(fromColumn), row.Cell(toColumn))
		demand, badDemand := requiredAmount(row, sheet.Demand)
		if err := cmp.Or(badEnds, badDemand, b.addCommodity(row.Line, cmnd.Commodity{From: from, To: to, Demand: demand})); err != nil {
			return err
		}
	}
	b.Warnings = append(b.Warnings, demands.Ignored(fromColumn, toColumn, sheet.Demand, rowName)...)
	return nil
}

func requiredAmount(row sheet.Row, column sheet.Column) (float64, error) {
	if _, err := row.Number(column); err != nil {
		return 0, err
	}
	return row.AmountOr(column, 0)
}
