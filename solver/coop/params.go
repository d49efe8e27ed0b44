package coop

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Params hands out named values, with defaults and ranges. A getter that meets a bad value returns the default and
// keeps the error for whoever built the Params, so that a method can read all of its parameters in a row.
type Params struct {
	own      map[string]any // from the team; the user's settings win
	ownRead  map[string]bool
	settings *settings
	knobs    []Knob
}

// Knob describes a parameter that a method has read: a number in a range, or one of some options.
type Knob struct {
	Name    string   `json:"name"`
	Value   string   `json:"value"`
	Least   float64  `json:"least,omitempty"`
	Most    float64  `json:"most,omitempty"`
	Whole   bool     `json:"whole,omitempty"`
	Options []string `json:"options,omitempty"`
}

// settings is shared by all the Params of a run, to find the names that nobody read.
type settings struct {
	values map[string]string
	known  map[string]bool
	err    error
}

// NewParams wraps the user's settings (--set key=value). Known lists names that have been read elsewhere.
func NewParams(values map[string]string, known ...string) *Params {
	p := &Params{ownRead: map[string]bool{}, settings: &settings{values: values, known: map[string]bool{}}}
	for _, name := range known {
		p.settings.known[name] = true
	}
	return p
}

// Knobs describes the values that have been asked for, in that order.
func (p *Params) Knobs() []Knob { return slices.Clone(p.knobs) }

func (p *Params) over(own map[string]any) *Params {
	return &Params{own: own, ownRead: map[string]bool{}, settings: p.settings}
}

// lookup takes a knob at its default, and returns the value that has been given for it, if any.
func (p *Params) lookup(knob Knob) (value string, given bool) {
	if value, given = p.settings.values[knob.Name]; given {
		knob.Value = strings.TrimSpace(value)
	} else if own, ok := p.own[knob.Name]; ok {
		knob.Value, given = fmt.Sprint(own), true
	}
	if !p.ownRead[knob.Name] {
		p.knobs = append(p.knobs, knob)
	}
	p.settings.known[knob.Name], p.ownRead[knob.Name] = true, true
	return knob.Value, given
}

func (p *Params) reject(name, value, want string) {
	if p.settings.err == nil {
		p.settings.err = fmt.Errorf("%s is %q, but must be %s", name, value, want)
	}
}

// Float returns a number between least and most.
func (p *Params) Float(name string, fallback, least, most float64) float64 {
	return p.number(name, fallback, least, most, false)
}

// Int returns a whole number between least and most.
func (p *Params) Int(name string, fallback, least, most int) int {
	return int(p.number(name, float64(fallback), float64(least), float64(most), true))
}

func (p *Params) number(name string, fallback, least, most float64, whole bool) float64 {
	value, ok := p.lookup(Knob{Name: name, Value: fmt.Sprint(fallback), Least: max(least, -math.MaxFloat64), Most: min(most, math.MaxFloat64), Whole: whole})
	if !ok {
		return fallback
	}
	v, err := strconv.ParseFloat(value, 64)
	if err == nil && v >= least && v <= most && (!whole || v == math.Trunc(v)) {
		return v
	}
	noun := "number"
	if whole {
		noun = "whole number"
	}
	p.reject(name, value, fmt.Sprintf("a %s from %s to %s", noun, plainly(least), plainly(most)))
	return fallback
}

func plainly(limit float64) string {
	if math.Abs(limit) > 1e15 {
		return fmt.Sprint(limit)
	}
	return strconv.FormatFloat(limit, 'f', -1, 64)
}

// Choice returns one of the options.
func (p *Params) Choice(name, fallback string, options ...string) string {
	value, ok := p.lookup(Knob{Name: name, Value: fallback, Options: options})
	if !ok {
		return fallback
	}
	if lower := strings.ToLower(value); slices.Contains(options, lower) {
		return lower
	}
	const most = 12
	if len(options) > most {
		options = append(options[:most-1:most-1], "…", options[len(options)-1])
	}
	p.reject(name, value, "one of "+strings.Join(options, ", "))
	return fallback
}

// Err returns the first bad value that a getter met.
func (p *Params) Err() error { return p.settings.err }

// Finish is Err, and also reports a setting that nobody read: a misspelt name must not pass in silence.
func (p *Params) Finish() error {
	if err := p.Err(); err != nil {
		return err
	}
	return unread("setting", p.settings.values, p.settings.known)
}

// finishOwn does the same for the parameters that a team gave.
func (p *Params) finishOwn() error {
	if err := p.Err(); err != nil {
		return err
	}
	return unread("parameter", p.own, p.ownRead)
}

func unread[V any](noun string, given map[string]V, known map[string]bool) error {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !known[name] {
			return fmt.Errorf("unknown %s %q; known here: %s", noun, name, listKeys(known))
		}
	}
	return nil
}

func listKeys[V any](m map[string]V) string {
	if len(m) == 0 {
		return "none"
	}
	return strings.Join(slices.Sorted(maps.Keys(m)), ", ")
}
