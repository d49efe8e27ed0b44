package site_test

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/internal/site"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

func TestLessons(t *testing.T) {
	lessons, err := site.Lessons("../..")
	if err != nil || len(lessons) != 10 {
		t.Fatalf("%d lessons, error %v", len(lessons), err)
	}
	for _, l := range lessons {
		t.Run(l.Name, func(t *testing.T) {
			if last := strings.LastIndex(l.HTML, "<h2>"); last < 0 || !strings.HasPrefix(l.HTML[last:], "<h2>Try it</h2>") {
				t.Error(`the last section is not "Try it"`)
			}
			if l.Summary == "" || strings.ContainsAny(l.Summary, "*`[") {
				t.Errorf("the summary is not plain text: %q", l.Summary)
			}
			if len(l.Figures) == 0 {
				t.Error("there is no figure")
			}
			for i, figure := range l.Figures {
				if figure["caption"] == "" {
					t.Errorf("figure %d has no caption", i+1)
				}
				if err := planFigure(figure); err != nil {
					t.Errorf("figure %d: %v", i+1, err)
				}
			}
		})
	}
}

func TestLessonsQuoteWhatTheirTeamsFind(t *testing.T) {
	lessons, err := site.Lessons("../..")
	if err != nil {
		t.Fatal(err)
	}
	for _, quoted := range []struct{ lesson, figure int }{{5, 2}, {5, 3}, {6, 1}, {6, 2}, {9, 1}, {9, 2}, {10, 1}, {10, 2}} {
		l := lessons[quoted.lesson-1]
		figure := l.Figures[quoted.figure-1]
		instance, err := solver.Read(solver.Input{Example: figure["example"], Settings: settingsOf(figure)})
		if err != nil {
			t.Fatal(err)
		}
		work, _ := strconv.ParseInt(figure["work"], 10, 64)
		seed, _ := strconv.ParseUint(cmp.Or(figure["seed"], "1"), 10, 64)
		result, err := instance.Solve(t.Context(), solver.Options{Team: figure["team"], Seed: seed, Budget: coop.Budget{Work: work}})
		if err != nil {
			t.Fatal(err)
		}
		if cost := fmt.Sprintf("%.0f", result.Cost); !strings.Contains(strings.ReplaceAll(l.HTML, ",", ""), cost) {
			t.Errorf("figure %d of %s ends at %s, which the lesson does not say", quoted.figure, l.Name, cost)
		}
	}
}

func settingsOf(figure map[string]string) map[string]string {
	settings := map[string]string{}
	for _, pair := range strings.Fields(figure["set"]) {
		key, value, _ := strings.Cut(pair, "=")
		settings[key] = value
	}
	return settings
}

// planFigure plans a figure's run, and its rival's, without running either.
func planFigure(figure map[string]string) error {
	settings := settingsOf(figure)
	work, err := strconv.ParseInt(cmp.Or(figure["work"], "1000"), 10, 64)
	if err != nil {
		return err
	}
	plan := func(team string, settings map[string]string, independent bool) error {
		instance, err := solver.Read(solver.Input{Example: figure["example"], Settings: settings})
		if err == nil {
			_, err = instance.Plan(solver.Options{Team: team, Budget: coop.Budget{Work: work}, Independent: independent})
		}
		return err
	}
	if err := plan(figure["team"], settings, false); err != nil {
		return err
	}
	switch rival := figure["compare"]; rival {
	case "":
	case "alone":
		err = plan(figure["team"], settings, true)
	default:
		err = plan(rival, nil, false)
	}
	if err != nil {
		return fmt.Errorf("its rival: %w", err)
	}
	return nil
}
