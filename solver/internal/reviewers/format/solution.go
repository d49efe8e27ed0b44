package format

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coopsearch/coopsearch/internal/spreadsheet"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/reviewers/model"
	"github.com/coopsearch/coopsearch/solver/internal/sheet"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// Review is one reviewer for one paper. Slots count from 1, and 0 means the first that is free.
type Review struct {
	Paper    text.ID `json:"paper"`
	Reviewer text.ID `json:"reviewer"`
	Slot     int     `json:"slot"`
}

// Solution is an assignment in the user's names.
type Solution struct {
	Reviews []Review `json:"reviews"`
}

// Export lists the seats that are taken.
func Export(in *model.Instance, a model.Assignment) Solution {
	s := Solution{Reviews: []Review{}}
	for seat, r := range in.Tidy(a) {
		if r != model.Nobody {
			s.Reviews = append(s.Reviews, Review{text.ID(in.Papers[seat/in.Reviews].Name), text.ID(in.Reviewers[r].Name), seat%in.Reviews + 1})
		}
	}
	return s
}

// WriteSolution returns the plain list that conference systems import.
func WriteSolution(in *model.Instance, a model.Assignment) string {
	rows := [][]string{{"paper", "reviewer", "slot"}}
	for _, review := range Export(in, a).Reviews {
		rows = append(rows, []string{spreadsheet.Inert(string(review.Paper)), spreadsheet.Inert(string(review.Reviewer)), strconv.Itoa(review.Slot)})
	}
	var file strings.Builder
	_ = csv.NewWriter(&file).WriteAll(rows) // a builder cannot fail
	return file.String()
}

// Table is the chair's sheet. It has a row for every seat, so that an empty one shows.
func Table(in *model.Instance, a model.Assignment) coop.Table {
	table := coop.Table{Title: "Reviews", Columns: []string{"paper", "reviewer", "slot", "title", "bid", "utility", "reviewer's papers", "reviewer's workload", "note"}}
	tally := in.Tally(a)
	for seat, r := range in.Tidy(a) {
		paper, slot := in.Papers[seat/in.Reviews], seat%in.Reviews
		row := []string{paper.Name, "", strconv.Itoa(slot + 1), paper.Title, "", "", "", "", "needs a reviewer"}
		if r != model.Nobody {
			cell := in.Cell(seat/in.Reviews, int(r))
			row[1] = in.Reviewers[r].Name
			copy(row[4:], []string{
				in.Pairs[cell].Bid.String(), text.Number(in.Utility[slot][cell]), strconv.Itoa(tally.Counts[r]), text.Number(tally.Loads[r]),
				note(in.Pairs[cell], slot, tally.Counts[r] > in.Reviewers[r].Most),
			})
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func note(pair model.Pair, slot int, overloaded bool) string {
	switch {
	case pair.Conflict:
		return "conflict"
	case !pair.Allows(slot):
		return "forbidden"
	case overloaded:
		return "over the limit"
	case pair.Pinned:
		return "pinned"
	}
	return ""
}

// ReadSolution parses the JSON, the plain list or the chair's sheet.
func ReadSolution(in *model.Instance, content string) (model.Assignment, error) {
	a, papers, reviewers := model.Empty(len(in.Papers)*in.Reviews), index{}, index{}
	for p, paper := range in.Papers {
		papers[strings.ToLower(paper.Name)] = p
	}
	for r, reviewer := range in.Reviewers {
		reviewers[strings.ToLower(reviewer.Name)] = r
	}
	place := func(review Review) error {
		p, r, err := findPair(papers, reviewers, string(review.Paper), string(review.Reviewer))
		if err != nil {
			return err
		}
		row, slot := in.Row(a, p), review.Slot-1
		if review.Slot == 0 {
			slot = slices.Index(row, model.Nobody)
		}
		if slot < 0 || slot >= len(row) || row[slot] != model.Nobody {
			return fmt.Errorf("paper %s has %s, and no such one is free for reviewer %s", review.Paper, text.Plural(len(row), "slot"), review.Reviewer)
		}
		row[slot] = int32(r)
		return nil
	}
	if strings.HasPrefix(text.Head(content), "{") {
		return a, readJSON(content, place)
	}
	return a, readList(content, place)
}

func readJSON(content string, place func(Review) error) error {
	if err := text.CheckEntries(content); err != nil {
		return err
	}
	s, err := text.JSONSolution[Solution](content)
	if err == nil && s.Reviews == nil {
		err = errors.New(`the solution has no "reviews"`)
	}
	for i := 0; err == nil && i < len(s.Reviews); i++ {
		err = place(s.Reviews[i])
	}
	return err
}

func readList(content string, place func(Review) error) error {
	table, err := sheet.Find(content, []sheet.Column{paperColumn, reviewerColumn})
	if err != nil {
		return err
	} else if table == nil {
		return errors.New("an assignment needs the headers paper and reviewer")
	}
	for _, row := range table.Rows {
		review := Review{Paper: row.ID(paperColumn), Reviewer: row.ID(reviewerColumn)}
		if slot := row.Cell(sheet.Column{"slot"}); slot != "" {
			review.Slot, err = row.Count(slot, "the slot", model.MaxReviews)
		}
		if err == nil && review.Reviewer != "" {
			err = at(row.Line, place(review))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
