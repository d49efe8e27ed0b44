// Command dist packs a release of the checkout in the current folder. Its page must have been built: "make dist" does both.
package main

import (
	"flag"
	"log"
	"os"

	"github.com/coopsearch/coopsearch/internal/dist"
	"github.com/coopsearch/coopsearch/static"
)

func main() {
	log.SetFlags(0)
	if flag.Parse(); flag.NArg() < 2 {
		log.Fatal("usage: dist FOLDER OS/ARCH...")
	}
	// The site that is packed is then the very one in the commands.
	site, err := static.Site()
	if err == nil {
		err = dist.Build(".", site, flag.Args()[1:], flag.Arg(0), os.Stdout)
	}
	if err != nil {
		log.Fatal(err)
	}
}
