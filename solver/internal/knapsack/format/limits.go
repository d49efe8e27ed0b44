package format

import (
	"fmt"
	"math"
	"slices"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/knapsack/model"
	"github.com/coopsearch/coopsearch/solver/internal/sheet"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// readLimits makes a constraint of each filled cell in a row of limits.
func (s *itemSheet) readLimits(in *model.Instance) error {
	columns, titles := s.Columns()
	for _, row := range s.limits {
		_, demand := limitRow(row)
		for i, column := range columns {
			if row.Cell(column) == "" || slices.Contains(nameColumn, column[0]) || s.isRemarks(column, row) {
				continue
			}
			if !demand && column[0] == s.first(valueColumn)[0] {
				return row.Errorf("the capacity stands under %s; put it under the column that it limits", text.Quote(titles[i]))
			}
			if slices.ContainsFunc(in.Constraints, func(c model.Constraint) bool { return c.Name == titles[i] && c.Demand == demand }) {
				return row.Errorf("%s already has such a limit", text.Quote(titles[i]))
			}
			c, err := s.constraint(column, titles[i])
			if err != nil {
				return err
			}
			if c.Limit, err = row.AmountOr(column, 0); err != nil {
				return err
			}
			c.Demand = demand
			in.Constraints = append(in.Constraints, c)
			if err := model.CheckSize(len(s.items), len(in.Constraints)); err != nil {
				return row.Errorf("%w", err)
			}
		}
	}
	return nil
}

// isRemarks reports whether neither a row of limits nor any item has a number in a column.
func (s *itemSheet) isRemarks(column sheet.Column, limits sheet.Row) bool {
	hasNumber := func(row sheet.Row) bool { _, err := row.Number(column); return err == nil }
	return !hasNumber(limits) && !slices.ContainsFunc(s.items, hasNumber)
}

// first narrows a column to the one of its names that the table has.
func (s *itemSheet) first(column sheet.Column) sheet.Column {
	at := slices.IndexFunc(column, func(name string) bool { return s.Has(sheet.Column{name}) })
	return column[at : at+1]
}

func (s *itemSheet) constraint(column sheet.Column, title string) (c model.Constraint, err error) {
	c, s.used = model.Constraint{Name: title, Weights: make([]float64, len(s.items))}, append(s.used, column)
	for i, row := range s.items {
		if row.Cell(column) == "" {
			return c, row.Errorf("the %s is missing", column[0])
		}
		if c.Weights[i], err = row.AmountOr(column, 0); err != nil {
			return c, err
		}
	}
	return c, nil
}

// readCapacity settles the limit on the weight: the user's setting, or else whatever the sheet says.
func (s *itemSheet) readCapacity(in *model.Instance, settings *coop.Params) error {
	columns, titles := s.Columns()
	column := s.first(weightColumn)
	title := titles[slices.IndexFunc(columns, func(c sheet.Column) bool { return c[0] == column[0] })]
	capacity, err := s.statedCapacity()
	if err != nil {
		return err
	}
	given := settings.Float("capacity", -1, 0, text.MaxNumber)
	if at := slices.IndexFunc(in.Constraints, func(c model.Constraint) bool { return c.Name == title && !c.Demand }); at >= 0 {
		if limit := &in.Constraints[at].Limit; given >= 0 {
			*limit = given
		} else if capacity >= 0 && capacity != *limit {
			return s.Header.Errorf("the sheet gives two capacities, %s and %s", model.Figure(capacity), model.Figure(*limit))
		}
		return nil
	}
	c, err := s.constraint(column, title)
	if c.Limit = capacity; given >= 0 {
		c.Limit = given
	}
	if err == nil && c.Limit < 0 {
		total := model.Solution(slices.Repeat([]byte{1}, len(s.items))).Total(c.Weights)
		return &coop.Needs{
			Reason: fmt.Sprintf("the sheet gives no capacity; pass --set capacity=N (all the items together come to %s)", text.Number(total)),
			Settings: []coop.Need{{
				Name: "capacity", Question: fmt.Sprintf("How much can the knapsack hold? All the items come to %s.", text.Number(total)),
				Suggestion: text.Number(min(math.Ceil(total/2), text.MaxNumber)),
			}},
		}
	}
	in.Constraints = slices.Insert(in.Constraints, 0, c)
	return err
}

// statedCapacity returns the one above the headers or in a column of its own, or -1.
func (s *itemSheet) statedCapacity() (capacity float64, err error) {
	capacity, s.used = -1, append(s.used, capacityColumn)
	if line, stated := s.Stated("capacity"); stated != "" {
		if capacity, err = line.Amount(stated, "the capacity"); err != nil {
			return 0, err
		}
	}
	for _, row := range s.items {
		cell, err := row.AmountOr(capacityColumn, capacity)
		if err != nil {
			return 0, err
		}
		if capacity >= 0 && cell != capacity {
			return 0, row.Errorf("the sheet gives two capacities, %s and %s", model.Figure(capacity), model.Figure(cell))
		}
		capacity = cell
	}
	return capacity, nil
}
