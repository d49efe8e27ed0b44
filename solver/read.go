package solver

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/internal/sheet"
	"github.com/coopsearch/coopsearch/solver/internal/text"
)

// Instance is a problem that has been read.
type Instance struct {
	coop.Instance
	Kind coop.Kind
	// Alternatives names the other problems that the same places can be read as.
	Alternatives []string
	// Settings lists those that the reader has asked for. One that was not given has no value.
	Settings []coop.Knob
	// leftover holds the settings that the reader did not use: they are meant for a team.
	leftover map[string]string
	// readerKnows lists the settings that the reader could have used.
	readerKnows []string
}

// source is the text of an input, with all that is known of how to read it.
type source struct {
	kind    coop.Kind
	content string
	// guessed means that neither the user nor the file has named the problem, and overruled that the user has named one that the
	// file does not.
	guessed, overruled bool
	// given holds the user's settings, and stated those of the file.
	given, stated map[string]string
}

// Read parses an input. An error names the file, the line and the cause. If the file leaves out something that a setting
// must give, the error wraps a [coop.Needs].
func Read(input Input) (*Instance, error) {
	s, err := identify(input)
	if err != nil {
		return nil, fileError(input.Name, err)
	}
	instance, settings, err := s.read()
	for _, other := range kinds {
		if s.guessed && s.implies(other, settings) {
			s.kind = other
			instance, settings, err = s.read()
		}
	}
	if bad := settings.Err(); bad != nil {
		return nil, bad
	}
	if needs, ok := errors.AsType[*coop.Needs](err); ok {
		needs.Problem, needs.Alternatives = s.kind.Name, s.alternatives()
		if s.guessed && len(needs.Alternatives) > 0 {
			needs.Reason += fmt.Sprintf("; if it is not meant for %s, pass --problem with one of %s", s.kind.Name, strings.Join(needs.Alternatives, ", "))
		}
	}
	if err != nil {
		return nil, fileError(input.Name, err)
	}
	for i, edit := range input.Edits {
		if instance, _, err = instance.Edit(edit); err != nil {
			return nil, fileError(input.Name, fmt.Errorf("edit %d: %w", i+1, err))
		}
	}
	return instance, nil
}

func (s *source) read() (*Instance, *coop.Params, error) {
	values := map[string]string{}
	maps.Copy(values, s.stated)
	maps.Copy(values, s.given)
	settings := coop.NewParams(values)
	problem, err := s.kind.Read(s.content, settings)
	known := asked(settings)
	for _, name := range slices.Sorted(maps.Keys(s.stated)) {
		_, incomplete := errors.AsType[*coop.Needs](err)
		if (err == nil || incomplete) && !s.overruled && !slices.Contains(known, name) {
			err = fmt.Errorf("%s has no setting %q; it has %s", s.kind.Name, name, strings.Join(known, ", "))
		}
	}
	if err != nil {
		return nil, settings, err
	}
	instance := &Instance{
		Instance: problem, Kind: s.kind, Alternatives: s.alternatives(), Settings: settings.Knobs(),
		leftover: maps.Clone(s.given), readerKnows: known,
	}
	for i, knob := range instance.Settings {
		instance.Settings[i].Value = values[knob.Name]
		delete(instance.leftover, knob.Name)
	}
	return instance, settings, nil
}

// asked returns the names of the settings that a reader has asked for, in alphabetical order.
func asked(settings *coop.Params) (names []string) {
	for _, knob := range settings.Knobs() {
		names = append(names, knob.Name)
	}
	slices.Sort(names)
	return names
}

// holdsPlaces reports whether the file is being read as a plain table of places.
func (s *source) holdsPlaces() bool { return s.kind.Places && sheet.Glance(s.content) != nil }

// implies reports whether a setting that the reader had no use for shows that the places are meant for another problem.
func (s *source) implies(other coop.Kind, settings *coop.Params) bool {
	known := asked(settings)
	return len(known) > 0 && slices.ContainsFunc(other.Implied, func(name string) bool {
		return s.given[name]+s.stated[name] != "" && !slices.Contains(known, name)
	}) && s.holdsPlaces()
}

func (s *source) alternatives() []string {
	names := []string{}
	if !s.holdsPlaces() {
		return names
	}
	for _, kind := range kinds {
		if kind.Places && kind.Name != s.kind.Name {
			names = append(names, kind.Name)
		}
	}
	return names
}

func kindNamed(name string) (coop.Kind, error) {
	return pick("problem", name, kinds, func(k coop.Kind) string { return k.Name })
}

func identify(input Input) (s source, err error) {
	s.given = input.Settings
	candidates := kinds
	if input.Problem != "" {
		if s.kind, err = kindNamed(input.Problem); err != nil {
			return s, err
		}
		candidates = []coop.Kind{s.kind}
	}
	switch {
	case input.Generate != nil:
		s.content, err = Generate(input.Problem, *input.Generate)
	case input.Example != "":
		s.kind, s.content, err = findExample(input.Example, candidates)
	default:
		if s.content, s.given, err = input.text(); err == nil {
			err = s.recognise()
		}
	}
	return s, err
}

// recognise finds out what the file says of itself, and its problem unless that is known.
func (s *source) recognise() error {
	declared, stated, err := sheet.ReadPreamble(s.content)
	if s.stated = stated; err != nil || s.kind.Name != "" {
		if s.overruled = declared != s.kind.Name; s.overruled && declared != "" {
			s.stated = nil // a vehicle's capacity is not a site's
		}
		return err
	}
	if declared != "" {
		s.kind, err = kindNamed(declared)
		return err
	}
	if s.kind, err = kindNamed(sheet.Declared(s.content)); err == nil {
		return nil
	}
	for _, kind := range kinds {
		if kind.Recognise(s.content) {
			s.kind, s.guessed = kind, true
			return nil
		}
	}
	for line := range text.Lines(s.content) {
		advice := `to read it as one anyway, pass --problem; "coopsearch list" names the problems and their formats`
		if strings.ContainsAny(line.Text, ",;\t") && line.Text[0] != '{' {
			advice = "a sheet of places needs a row of headers such as name, x, y or name, lat, lon; " + advice
		}
		return line.Errorf("%s does not begin an instance in a known format; %s", text.Quote(line.Text), advice)
	}
	return err
}

// text returns the file's text, and the settings that remain once it has been decoded.
func (in Input) text() (content string, settings map[string]string, err error) {
	if in, err = in.Unpack(); err == nil {
		content, err = text.Decode(in.Data)
	}
	return content, in.Settings, err
}
