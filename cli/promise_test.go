package cli

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coopsearch/coopsearch/internal/promise"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

func TestPromisedFlags(t *testing.T) {
	commands := []*cobra.Command{
		solveCommand(), checkCommand(), exportCommand(), listCommand(), benchCommand(), tuneCommand(), analyzeCommand(),
		generateCommand(), serveCommand(), workerCommand(),
	}
	var lines []string
	for _, match := range regexp.MustCompile(`(?m)^ +((?:-\w, )?--[\w-]+|[a-z]+)  `).FindAllStringSubmatch(succeed(t, "--help"), -1) {
		name := match[1]
		lines = append(lines, "coopsearch "+name)
		usual := name[0] == '-' || name == "help" || name == "completion"
		if !usual && !slices.ContainsFunc(commands, func(cmd *cobra.Command) bool { return cmd.Name() == name }) {
			t.Errorf("add the command %s to this test", name)
		}
	}
	for _, cmd := range commands {
		lines = append(lines, "coopsearch "+cmd.Use)
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			lines = append(lines, fmt.Sprintf("coopsearch %s --%s %s", cmd.Name(), flag.Name, flag.Value.Type()))
			if flag.Shorthand != "" {
				lines = append(lines, fmt.Sprintf("coopsearch %s -%s is --%s", cmd.Name(), flag.Shorthand, flag.Name))
			}
		})
	}
	promise.Check(t, "flags.txt", lines)
}

// The fields of "solve --json" and "check --json" are those of result and verdict in objects.txt.
func TestPromisedOutput(t *testing.T) {
	inFolder(t, nil)
	if err := os.Mkdir("class", 0o755); err != nil {
		t.Fatal(err)
	}
	lines := promise.Fields(map[string]any{"analyze --json .instances[]": analysis{}})
	keys := func(name string, value any) {
		for key := range value.(map[string]any) {
			lines = append(lines, name+"."+key)
		}
	}
	columns := func(name, file string) {
		header, _, _ := strings.Cut(file, "\n")
		for i, column := range strings.Split(header, ",") {
			// Those that a problem or a method adds come last, and have no fixed place.
			if !strings.HasPrefix(column, "objective_") && !strings.HasPrefix(column, "measure_") {
				lines = append(lines, fmt.Sprintf("%s column %d is %s", name, i+1, column))
			}
		}
	}
	keys("solve --json ", object(t, succeed(t, "solve in.vrp --work 100 --json --out class/in.sol")))
	keys("check --json ", object(t, succeed(t, "check in.vrp class/in.sol --json")))
	keys("analyze --json ", object(t, succeed(t, "analyze example:eight-cities --samples 20 --json")))
	list := object(t, succeed(t, "list --json"))
	keys("list --json ", list)
	keys("list --json .problems[]", list["problems"].([]any)[0])
	columns("check FOLDER", succeed(t, "check in.vrp class"))
	succeed(t, "bench in.vrp --teams best --seeds 1 --work 100 --csv runs.csv --detail detail.csv")
	columns("bench --csv", string(contents(t, "runs.csv")))
	columns("bench --detail", string(contents(t, "detail.csv")))
	promise.Check(t, "output.txt", lines)
}

func TestPromisedNameOfACheckpoint(t *testing.T) {
	const want = "515561d334da83a05c83121c14decf4af5570546019c0959f1ae896871e615f3"
	name, err := checkpointName(solver.Input{Example: "village"}, solver.Options{Team: "best", Seed: 1, Cores: 2, Budget: coop.Budget{Work: 1000}})
	if name != want || err != nil {
		t.Errorf("this breaks a promise: a run's checkpoint is sought under %s, but was stored under %s (error: %v)", name, want, err)
	}
}
