// Package coop runs teams of search threads that help each other through a shared memory. It knows no problem.
//
// A [Problem] scores, encodes and draws solutions, and supplies each [Method]. A [Team] says which methods run and
// how they are connected. [NewPlan] joins the two, and [Run] carries the plan out, reporting each [Event].
package coop

import (
	"cmp"

	"github.com/coopsearch/coopsearch/solver/scene"
)

// Solution is a value that only its problem understands. Nobody changes one after it has been handed over.
type Solution any

// Attribute is a feature that solutions can share: an arc, an open site, a chosen item.
type Attribute uint64

// Problem is one instance of an optimisation problem. Its methods must be safe for concurrent use.
type Problem interface {
	Info() Info

	// Score judges a solution from scratch. It shares no code with the searches' incremental costs.
	Score(Solution) Score
	// Attributes lists a solution's attributes in increasing order, each once.
	Attributes(Solution) []Attribute
	// Distance is zero between equal solutions, and grows as they differ.
	Distance(a, b Solution) float64

	// Encode gives equivalent solutions the same bytes: that is how a memory finds duplicates.
	Encode(Solution) []byte
	// Decode reverses Encode. It returns an error for bytes that Score or Draw could not handle.
	Decode([]byte) (Solution, error)

	// Backdrop draws what all solutions have in common in one of Info.Views, and Draw adds a solution to it.
	Backdrop(view int) scene.Scene
	Draw(s Solution, view int) scene.Scene

	// Method returns the search that a team's member names, or says why it cannot run on this instance.
	Method(name string, params *Params) (Method, error)
}

// Changing is a problem that changes while it is solved. Its threads follow the changes by [Thread.Progress]; the
// memories score their solutions again at each one.
type Changing interface {
	// At returns the problem as it stands at a fraction of the budget, and a number that changes when it does.
	At(progress float64) (epoch int, now Problem)
}

// Illustrated is a problem that can show an [Exhibit]'s attributes, as lines and marks over its first view's backdrop.
type Illustrated interface {
	DrawExhibit(Exhibit) scene.Scene
}

// Info describes an instance.
type Info struct {
	// Summary is a few words for people, such as "78 stops, capacity 100".
	Summary string `json:"summary"`
	// Size is the number of nodes, items or variables.
	Size int `json:"size"`
	// UsualWork is the work for each thread in a run that is worth watching. Zero leaves it to the size.
	UsualWork int64 `json:"-"`
	// Convention says how costs are counted, such as "round distance".
	Convention string `json:"convention"`
	// Objectives has one entry for each of a score's values.
	Objectives []Objective `json:"objectives"`
	// Pareto makes the objectives equals, and the result a front. Otherwise the first one that differs decides.
	Pareto bool `json:"pareto,omitempty"`
	// Noisy means that threads can only estimate costs. Their estimates then choose the best solution, and Score
	// only reports its true cost.
	Noisy bool `json:"noisy,omitempty"`
	// Views names the problem's pictures. There is at least one.
	Views []string `json:"views"`
	// Warnings tells the user what looks wrong, and Assumptions how gaps in the file were filled.
	Warnings    []string `json:"warnings,omitempty"`
	Assumptions []string `json:"assumptions,omitempty"`
	// Impossible holds proofs that no feasible solution exists. A run then ends with its first attempt.
	Impossible []Violation `json:"impossible,omitempty"`
}

// Objective is one thing to minimise or maximise.
type Objective struct {
	Name     string `json:"name"`
	Maximise bool   `json:"maximise,omitempty"`
}

func (o Objective) compare(a, b float64) int {
	if o.Maximise {
		return cmp.Compare(b, a)
	}
	return cmp.Compare(a, b)
}

// Score is the scorer's verdict on a solution.
type Score struct {
	// Values holds one number for each objective.
	Values     []float64
	Violations []Violation
	// Summary is a few words for people, such as "7 vehicles".
	Summary string
}

// Violation is one broken constraint.
type Violation struct {
	// Kind is a stable word for programs, such as "capacity".
	Kind    string `json:"kind"`
	Message string `json:"message"`
	// Amount ranks infeasible solutions: the smaller their total, the better.
	Amount float64 `json:"amount"`
}

// Cost returns the headline figure: the last objective, which is the finest where objectives have an order.
func (s Score) Cost() float64 { return s.Values[len(s.Values)-1] }

// Feasible reports whether no constraint is broken.
func (s Score) Feasible() bool { return len(s.Violations) == 0 }

// Compare is negative when a is the better score: feasible first, then least violated, then by each objective in turn.
func (info Info) Compare(a, b Score) int {
	order := compareViolations(a, b)
	for i := 0; order == 0 && i < len(info.Objectives); i++ {
		order = info.Objectives[i].compare(a.Values[i], b.Values[i])
	}
	return order
}

// dominates reports whether a is less violated than b, or else no worse in any objective and better in one.
func (info Info) dominates(a, b Score) bool {
	if order := compareViolations(a, b); order != 0 {
		return order < 0
	}
	better := false
	for i, objective := range info.Objectives {
		order := objective.compare(a.Values[i], b.Values[i])
		if order > 0 {
			return false
		}
		better = better || order < 0
	}
	return better
}

func compareViolations(a, b Score) int {
	if a.Feasible() || b.Feasible() {
		return cmp.Compare(len(a.Violations), len(b.Violations))
	}
	total := func(s Score) (sum float64) {
		for _, v := range s.Violations {
			sum += v.Amount
		}
		return sum
	}
	return cmp.Compare(total(a), total(b))
}

// Unshared counts the attributes that only one of two sorted lists holds. Most problems can use it as their distance.
func Unshared(a, b []Attribute) int {
	shared := 0
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case a[i] < b[j]:
			i++
		case a[i] > b[j]:
			j++
		default:
			shared, i, j = shared+1, i+1, j+1
		}
	}
	return len(a) + len(b) - 2*shared
}
