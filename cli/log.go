package cli

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"strings"

	"github.com/spf13/cobra"
)

// logFlags are for the commands that run until they are stopped.
type logFlags struct{ format, level string }

func (f *logFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.format, "log", "text", "the log's `format`: text or json")
	cmd.Flags().StringVar(&f.level, "log-level", "info", "the least `level` to log: debug, info, warn or error")
}

func (f *logFlags) logger(stderr io.Writer) (*slog.Logger, error) {
	var level slog.Level
	if level.UnmarshalText([]byte(f.level)) != nil {
		return nil, fmt.Errorf("--log-level %s: expected debug, info, warn or error", f.level)
	}
	options := &slog.HandlerOptions{Level: level}
	switch f.format {
	case "text":
		return slog.New(slog.NewTextHandler(stderr, options)), nil
	case "json":
		return slog.New(slog.NewJSONHandler(stderr, options)), nil
	}
	return nil, fmt.Errorf("--log %s: expected text or json", f.format)
}

// remarks writes a log as the other messages of solve are written. Its embedded handler only answers Enabled.
type remarks struct {
	slog.Handler
	stderr io.Writer
}

func remarksTo(stderr io.Writer) *slog.Logger {
	return slog.New(remarks{slog.NewTextHandler(stderr, nil), stderr})
}

func (r remarks) Handle(_ context.Context, record slog.Record) error {
	parts := []string{record.Message}
	if record.Level >= slog.LevelWarn {
		parts = []string{"warning", record.Message}
	}
	record.Attrs(func(a slog.Attr) bool {
		if a.Value.Kind() == slog.KindInt64 {
			parts[len(parts)-1] += fmt.Sprintf(" (%s %s)", a.Key, a.Value)
		} else {
			parts = append(parts, a.Value.String())
		}
		return true
	})
	wipe := ""
	if _, ok := terminalWidth(r.stderr); ok {
		wipe = "\r\x1b[K" // the line of progress
	}
	_, err := fmt.Fprintln(r.stderr, wipe+strings.Join(parts, ": "))
	return err
}
