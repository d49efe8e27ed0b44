package cli

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"runtime/debug"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/coopsearch/coopsearch/internal/site/ondemand"
	"github.com/coopsearch/coopsearch/server"
	"github.com/coopsearch/coopsearch/static"
)

func serveCommand() *cobra.Command {
	var flags serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the page, and run its large searches natively",
		Args:  arguments(0, 0),
		RunE:  func(cmd *cobra.Command, _ []string) error { return serve(cmd, &flags) },
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.page, "page", "", "serve the site in `FOLDER`, in place of the one that is built in, or built on first use")
	cmd.MarkFlagsMutuallyExclusive("page", "no-page")
	return cmd
}

func serve(cmd *cobra.Command, flags *serveFlags) error {
	options, err := flags.options(cmd.ErrOrStderr())
	if err != nil {
		return err
	}
	if !flags.noPage {
		if options.Site, err = page(cmd, flags.page); err != nil {
			return err
		}
	}
	var release func()
	if options.Cluster, release, err = flags.cluster.connect(cmd, options.Log); err != nil {
		return err
	}
	defer release()
	listener, err := net.Listen("tcp", flags.address)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	address := listener.Addr().(*net.TCPAddr)
	options.Token, options.Hosts = flags.tokenFor(address.IP), append(options.Hosts, ownNames(flags.address, address.IP)...)
	options.Address = cmp.Or(options.Address, pageAddress(address, ""))
	if options.Token == "" && !flags.private(address.IP) {
		options.Log.Warn("anyone who can reach this address can run searches on this machine")
	}
	_, _ = fmt.Fprintln(cmd.OutOrStdout(), "coopsearch is at", pageAddress(address, options.Token))
	options.Log.Info("listening", "address", address.String(), "tokenNeeded", options.Token != "")
	if os.Getenv("GOMEMLIMIT") == "" {
		// Without this the collector lets the heap grow to twice what is live.
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(options.Limits.MemoryBytes / 4 * 5))
	}
	return serveUntil(cmd.Context(), listener, options)
}

// page returns the site. The module holds no compiled one, so a program that imports it builds one on first use.
func page(cmd *cobra.Command, folder string) (fs.FS, error) {
	if folder != "" {
		if !ondemand.IsBuilt(folder) {
			return nil, fmt.Errorf(`--page %s: it holds no built site, such as "make site" writes`, folder)
		}
		return os.DirFS(folder), nil
	}
	if site, err := static.Site(); err == nil {
		return site, nil
	}
	folder, err := ondemand.Site(cmd.Context(), cmd.ErrOrStderr())
	if err != nil {
		return nil, fmt.Errorf("%w\nTo do without building it, pass --page FOLDER for a site that is built, or --no-page", err)
	}
	return os.DirFS(folder), nil
}

// serveUntil gives each page its best solution when ctx ends.
func serveUntil(ctx context.Context, listener net.Listener, options server.Options) error {
	backend := server.New(options)
	front := &http.Server{
		Handler: backend, ErrorLog: slog.NewLogLogger(options.Log.Handler(), slog.LevelError),
		ReadTimeout: 10 * time.Second, WriteTimeout: 10 * time.Minute, IdleTimeout: time.Minute, MaxHeaderBytes: 64 << 10,
	}
	failed := make(chan error, 1)
	go func() { failed <- front.Serve(listener) }()
	var err error
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	// Docker allows ten seconds between SIGTERM and SIGKILL.
	const patience = 8 * time.Second
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	if backend.Shutdown(ctx) != nil {
		options.Log.Warn("some connections were cut off", "after", patience)
	}
	return errors.Join(err, front.Close())
}

// tokenFor returns the token of a backend that listens on an address.
func (f *serveFlags) tokenFor(ip net.IP) string {
	given := cmp.Or(f.token, os.Getenv("COOPSEARCH_TOKEN"))
	switch {
	case f.noToken:
		return ""
	case given != "" || f.private(ip):
		return given
	}
	return rand.Text()
}

// private reports whether only this machine can reach the backend. A public URL means that a proxy lets others in.
func (f *serveFlags) private(ip net.IP) bool { return ip.IsLoopback() && f.publicURL == "" }

// ownNames returns the name in --addr, and the machine's if others can reach it.
func ownNames(address string, ip net.IP) (names []string) {
	if name, _, _ := net.SplitHostPort(address); name != "" {
		names = append(names, name)
	}
	if name, err := os.Hostname(); err == nil && !ip.IsLoopback() {
		names = append(names, name, name+".local")
	}
	return names
}

// pageAddress is one that can be passed on, so it names one of the machine's addresses in place of "all of them".
func pageAddress(address *net.TCPAddr, token string) string {
	ip := address.IP
	if ip.IsUnspecified() {
		ip = networkAddress()
	}
	page := url.URL{Scheme: "http", Host: net.JoinHostPort(ip.String(), strconv.Itoa(address.Port)), Path: "/"}
	if token != "" {
		page.RawQuery = url.Values{"token": {token}}.Encode()
	}
	return page.String()
}

// networkAddress prefers what others in the room can reach: not a tunnel, a container's bridge or an unplugged port.
func networkAddress() net.IP {
	best, bestRank := net.IPv4(127, 0, 0, 1), 0
	interfaces, _ := net.Interfaces() // with none, loopback is still right
	for _, face := range interfaces {
		rank := 3
		if face.Flags&net.FlagRunning == 0 {
			rank = 1
		} else if face.Flags&net.FlagPointToPoint != 0 || virtualInterface.MatchString(face.Name) {
			rank = 2
		}
		addresses, _ := face.Addrs()
		for _, a := range addresses {
			if network, ok := a.(*net.IPNet); ok && network.IP.To4() != nil && network.IP.IsGlobalUnicast() && rank > bestRank {
				best, bestRank = network.IP, rank
			}
		}
	}
	return best
}

var virtualInterface = regexp.MustCompile(`^(docker|br-|bridge|veth|virbr|vmnet|vbox|vEthernet|VirtualBox|VMware)`)
