package cli

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/coopsearch/coopsearch/internal/lab"
	"github.com/coopsearch/coopsearch/internal/lab/landscape"
	"github.com/coopsearch/coopsearch/internal/lab/sampling"
	"github.com/coopsearch/coopsearch/internal/output"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

type analyzeFlags struct {
	problemFlags
	studyFlags
	options sampling.Options
	json    bool
}

func analyzeCommand() *cobra.Command {
	var f analyzeFlags
	cmd := &cobra.Command{
		Use:   "analyze INPUT...",
		Short: "Test whether good solutions resemble each other",
		Long: `Test whether good solutions resemble each other: a fitness-distance analysis of random solutions and local optima.
Several instances of one problem share the tables. Ctrl-C stops early, and still reports on the samples so far.`,
		Example: "  coopsearch analyze example:deliveries --samples 300 --figures plots",
		Args:    arguments(1, math.MaxInt),
		RunE:    f.analyze,
	}
	f.problemFlags.register(cmd)
	f.studyFlags.register(cmd)
	cmd.Flags().IntVar(&f.options.Samples, "samples", 2000, "`number` of random solutions, and of local optima")
	cmd.Flags().IntVar(&f.options.Pairs, "pairs", 0, "`number` of pairs of local optima to measure (default: all, or as many as suit the instance's size)")
	cmd.Flags().Uint64Var(&f.options.Seed, "seed", 1, "random `seed`")
	cmd.Flags().IntVar(&f.options.Cores, "threads", runtime.GOMAXPROCS(0), "number of `cores` to use, which does not change the result")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	return cmd
}

func (f *analyzeFlags) analyze(cmd *cobra.Command, args []string) error {
	instances, err := f.prepare(cmd, args)
	if err != nil {
		return err
	}
	var surveys []landscape.Survey
	var failure error
	for i := 0; i < len(args) && failure == nil && cmd.Context().Err() == nil; i++ {
		survey, err := f.survey(cmd, instances[i], shortName(args[i]))
		if err != nil {
			failure = fmt.Errorf("%s: %w", args[i], err)
		} else {
			surveys = append(surveys, *survey)
		}
	}
	if len(surveys) == 0 {
		return errors.Join(failure, cmd.Context().Err())
	}
	if cmd.Context().Err() != nil {
		cmd.PrintErrln("interrupted; this is the analysis of the samples so far")
		failure = nil
	}
	return errors.Join(failure, f.report(cmd, surveys))
}

// prepare fails before any work is done if the last input or the report would.
func (f *analyzeFlags) prepare(cmd *cobra.Command, args []string) (instances []*solver.Instance, err error) {
	if f.options.Cores < 1 {
		return nil, errors.New("--threads must be at least 1")
	}
	if cmd.Flags().Changed("pairs") && f.options.Pairs < sampling.LeastPairs {
		return nil, fmt.Errorf("--pairs must be at least %d", sampling.LeastPairs)
	}
	for _, argument := range args {
		input, instance, err := f.read(cmd, argument)
		if err != nil {
			return nil, err
		}
		if err := errors.Join(checkSettings(input, instance), sampling.Check(instance, f.options)); err != nil {
			return nil, fmt.Errorf("%s: %w", argument, err)
		}
		if instances = append(instances, instance); instance.Kind.Name != instances[0].Kind.Name {
			return nil, fmt.Errorf("%s is %s, but %s is %s; analyse one problem at a time", argument, instance.Kind.Name, args[0], instances[0].Kind.Name)
		}
	}
	return instances, f.Check(args...)
}

// checkSettings refuses those that the reader has not used, as no team will.
func checkSettings(input solver.Input, instance *solver.Instance) error {
	unused, known := maps.Clone(input.Settings), []string{}
	for _, knob := range instance.Settings {
		delete(unused, knob.Name)
		known = append(known, knob.Name)
	}
	return coop.NewParams(unused, known...).Finish()
}

func shortName(argument string) string {
	if argument == "-" {
		return ""
	}
	return lab.InstanceName(strings.TrimPrefix(argument, "example:"))
}

// survey shows live progress if standard error is a terminal.
func (f *analyzeFlags) survey(cmd *cobra.Command, instance *solver.Instance, name string) (*landscape.Survey, error) {
	options := f.options
	if _, ok := terminalWidth(cmd.ErrOrStderr()); ok {
		cmd.PrintErrf("%s: %s\n", instance.Kind.Name, instance.Info().Summary)
		defer cmd.PrintErr("\r\x1b[K")
		var shown time.Time
		options.Progress = func(stage string, done, total int) {
			if time.Since(shown) > 200*time.Millisecond {
				cmd.PrintErrf("\r%3d%% of the %s\x1b[K", 100*done/total, stage)
				shown = time.Now()
			}
		}
	}
	survey, err := sampling.Take(cmd.Context(), instance, options)
	if err == nil {
		survey.Name = name
	}
	return survey, err
}

// analysis is one of the "instances" in the JSON.
type analysis struct {
	landscape.Survey
	landscape.Findings
}

func (f *analyzeFlags) report(cmd *cobra.Command, surveys []landscape.Survey) error {
	report, err := landscape.Compare(surveys)
	if err != nil {
		return err
	}
	if !f.json {
		return f.deliver(cmd, report)
	}
	analyses := make([]analysis, len(surveys))
	for i, survey := range surveys {
		analyses[i].Survey = survey
		if analyses[i].Findings, err = landscape.Find(survey); err != nil {
			return err
		}
	}
	printed, err := output.JSON(map[string]any{"instances": analyses})
	if err == nil {
		_, err = cmd.OutOrStdout().Write(printed)
	}
	return errors.Join(err, f.Save(report))
}
