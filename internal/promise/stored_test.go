package promise

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// decodeWhole fails if a field has no place in the value.
func decodeWhole(t *testing.T, data []byte, value any) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(value); err != nil {
		t.Fatalf("this breaks a promise: what was stored is not read whole: %v, in %.200s", err, data)
	}
}

func unzip(t *testing.T, packed io.Reader) []byte {
	t.Helper()
	reader, err := gzip.NewReader(packed)
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// eachStored opens the files of a sort. A later format puts its own beside those of the first.
func eachStored(t *testing.T, pattern string, open func(t *testing.T, data []byte)) {
	paths, _ := filepath.Glob(StoredPath(pattern))
	if len(paths) == 0 {
		t.Fatalf("there is no stored %s", pattern)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) { open(t, Stored(t, name)) })
	}
}

func solve(t *testing.T, instance *solver.Instance, options solver.Options) *solver.Result {
	t.Helper()
	result, err := instance.Solve(t.Context(), options)
	if err != nil {
		t.Fatalf("this breaks a promise: what was stored no longer runs: %v", err)
	}
	for _, thread := range result.Threads {
		if thread.Fault != "" {
			t.Errorf("this breaks a promise: %s fails: %s", thread.Method, thread.Fault)
		}
	}
	return result
}

func TestPromisedTeamFilesRun(t *testing.T) {
	eachStored(t, "team*.json", func(t *testing.T, data []byte) {
		team, err := solver.ReadTeam(solver.Input{Data: data})
		if err != nil {
			t.Fatalf("this breaks a promise: %v", err)
		}
		result := solve(t, read(t, solver.Input{Example: "village"}), solver.Options{Custom: team, Budget: coop.Budget{Work: 1000}})
		if !result.Feasible || result.Team != team.Name || len(result.Threads) != bytes.Count(data, []byte(`"method"`)) {
			t.Errorf("this breaks a promise: the team gives %+v", result)
		}
	})
}

// The page's reading of links and recordings is in internal/browsertest.
func TestPromisedLinksRun(t *testing.T) {
	eachStored(t, "link*.txt", func(t *testing.T, data []byte) {
		var link struct {
			protocol.Setup
			Version int
			Solver  string
			At      float64
		}
		code := strings.NewReader(strings.TrimPrefix(string(data), "#run="))
		decodeWhole(t, unzip(t, base64.NewDecoder(base64.RawURLEncoding, code)), &link)
		instance := read(t, link.Input)
		result := solve(t, instance, link.Options)
		for _, data := range link.Options.Start {
			start, _ := instance.Decode(data) // or it would not have run
			if instance.Info().Compare(instance.Score(start), instance.Score(result.Solution)) < 0 {
				t.Errorf("this breaks a promise: the run ends at %v, which is worse than a solution that it carries on from", result.Cost)
			}
		}
	})
}

func TestPromisedRecordingsAreReadWhole(t *testing.T) {
	eachStored(t, "*.cooprec", func(t *testing.T, data []byte) {
		lines := bytes.Split(bytes.TrimSpace(unzip(t, bytes.NewReader(data))), []byte("\n"))
		var header struct {
			protocol.Setup
			Format  string
			Version int
		}
		decodeWhole(t, lines[0], &header)
		var best *protocol.Best
		var message protocol.Message
		for _, line := range lines[1 : len(lines)-1] {
			message = protocol.Message{}
			if decodeWhole(t, line, &message); message.Frame != nil {
				var frame protocol.Frame
				decodeWhole(t, message.Frame, &frame)
				best = frame.Best
			}
		}
		if best == nil || message.Finish == nil {
			t.Fatal("it has no end")
		}
		storedSolution{
			Name: "the recording", Input: header.Input, Cost: message.Finish.Result.Cost, Feasible: true,
			Data: best.Data, Files: []string{message.Finish.File},
		}.check(t)
	})
}
