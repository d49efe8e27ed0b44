package solver

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/coopsearch/coopsearch/internal/spreadsheet"
	"github.com/coopsearch/coopsearch/solver/coop"
)

// Formats lists those that [Instance.Write] has for this instance: "csv", and "geojson" if it lies on the globe.
func (in *Instance) Formats() []string {
	formats := []string{}
	if _, ok := in.Instance.(coop.Tabular); ok {
		formats = append(formats, "csv")
	}
	if places, ok := in.Instance.(coop.Geographic); ok && places.OnGlobe() {
		formats = append(formats, "geojson")
	}
	return formats
}

// CheckFormat says why a format is not among [Instance.Formats], or returns nil.
func (in *Instance) CheckFormat(format string) error {
	switch {
	case slices.Contains(in.Formats(), format):
		return nil
	case format == "geojson":
		return errors.New("GeoJSON needs places with a latitude and a longitude")
	}
	return fmt.Errorf("a solution of %s cannot be written as %q", in.Kind.Name, format)
}

// Write returns a solution for a spreadsheet or a map.
func (in *Instance) Write(solution coop.Solution, format string) (string, error) {
	if err := in.CheckFormat(format); err != nil {
		return "", err
	}
	if format == "csv" {
		return writeCSV(in.Instance.(coop.Tabular).Table(solution)), nil
	}
	return writeGeoJSON(in.Instance.(coop.Geographic).Features(solution))
}

func writeCSV(table coop.Table) string {
	var file strings.Builder
	out := csv.NewWriter(&file)
	for _, row := range append([][]string{table.Columns}, table.Rows...) {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = spreadsheet.Inert(cell)
		}
		_ = out.Write(cells) // a Builder cannot fail
	}
	out.Flush()
	// Without the mark, Excel takes the file for the machine's old code page.
	if strings.ContainsFunc(file.String(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return "\ufeff" + file.String()
	}
	return file.String()
}

func writeGeoJSON(features []coop.Feature) (string, error) {
	lines := make([]string, len(features))
	for i, feature := range features {
		line, err := json.Marshal(struct {
			Type       string         `json:"type"`
			Geometry   geometry       `json:"geometry"`
			Properties map[string]any `json:"properties"`
		}{"Feature", geometryOf(feature.Through), feature.Properties})
		if err != nil {
			return "", err
		}
		lines[i] = string(line)
	}
	return `{"type":"FeatureCollection","features":[` + "\n" + strings.Join(lines, ",\n") + "\n]}\n", nil
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"`
}

// geometryOf cuts a line where it crosses the date line, or maps would draw it the long way round.
func geometryOf(through [][2]float64) geometry {
	if len(through) == 1 {
		return geometry{"Point", through[0]}
	}
	parts := [][][2]float64{nil}
	for i, to := range through {
		if from := through[max(0, i-1)]; math.Abs(to[0]-from[0]) > 180 {
			edge, latitude := math.Copysign(180, from[0]), from[1]
			if span := to[0] + 2*edge - from[0]; span != 0 {
				latitude += (to[1] - from[1]) * (edge - from[0]) / span
			}
			parts[len(parts)-1] = append(parts[len(parts)-1], [2]float64{edge, latitude})
			parts = append(parts, [][2]float64{{-edge, latitude}})
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], to)
	}
	if len(parts) == 1 {
		return geometry{"LineString", parts[0]}
	}
	return geometry{"MultiLineString", parts}
}
