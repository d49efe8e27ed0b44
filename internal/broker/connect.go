// Package broker connects the command to a NATS server, and starts one in the process if asked to.
package broker

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
)

// Config says where the server is, and how to be let in.
type Config struct {
	// URL may list several servers, with commas. Each may hold a user and password, or a token.
	URL string
	// User, Password and Token stand in for those. The rest are paths.
	User, Password, Token string
	Creds, NKey           string
	CA, Cert, Key         string

	// Embed starts a server at the URL, with JetStream's files in Store. ServerConfig is a file as for nats-server.
	Embed               bool
	Store, ServerConfig string

	// Patient waits for a server that is not there yet.
	Patient bool
	Log     *slog.Logger
}

// Link is a connection, with the server that was started for it, if any.
type Link struct {
	*nats.Conn
	stopServer func()
}

// Close sends what is waiting first.
func (l *Link) Close() {
	l.Conn.Close()
	l.stopServer()
}

// Connect reconnects for as long as it takes, unless the server refuses the credentials.
func Connect(config Config) (*Link, error) {
	servers, err := parse(config.URL)
	if err != nil {
		return nil, err
	}
	options, err := config.options()
	if err != nil {
		return nil, err
	}
	link := &Link{stopServer: func() {}}
	if config.Embed {
		if len(servers) > 1 {
			return nil, errors.New("an embedded NATS server has one address")
		}
		server, err := embed(config, servers[0])
		if err != nil {
			return nil, fmt.Errorf("the NATS server could not start at %s: %w", servers[0].Host, err)
		}
		// Within the process there is no need of TLS, or of a name that the certificate has.
		servers[0].Scheme, link.stopServer = "nats", server.Shutdown
		config.URL, options = servers[0].String(), append(options, nats.InProcessServer(server), withoutTLS)
	}
	link.Conn, err = nats.Connect(config.URL, options...)
	if config.Patient && absent(err) {
		config.Log.Info("waiting for the NATS server", "address", servers[0].Host)
		link.Conn, err = nats.Connect(config.URL, append(options, nats.RetryOnFailedConnect(true))...)
	}
	if err != nil {
		link.stopServer()
		if absent(err) {
			err = fmt.Errorf("%w; start one, or add --embed-nats", err)
		}
		return nil, fmt.Errorf("NATS at %s: %w", servers[0].Host, err)
	}
	return link, nil
}

func withoutTLS(options *nats.Options) error {
	options.Secure, options.TLSConfig, options.TLSCertCB, options.RootCAsCB = false, nil, nil, nil
	return nil
}

// absent tells a server that is not there from one that will not have us.
func absent(err error) bool {
	failure, unreached := errors.AsType[*net.OpError](err)
	return errors.Is(err, nats.ErrNoServers) || errors.Is(err, io.EOF) || unreached && failure.Op == "dial"
}

// parse never repeats the URL in an error, as it may hold a password.
func parse(list string) (servers []*url.URL, err error) {
	for address := range strings.SplitSeq(list, ",") {
		if address = strings.TrimSpace(address); !strings.Contains(address, "://") {
			address = "nats://" + address
		}
		server, err := url.Parse(address)
		if err != nil || server.Hostname() == "" || !slices.Contains([]string{"nats", "tls", "ws", "wss"}, server.Scheme) {
			return nil, errors.New("--cluster: expected a NATS address such as nats://127.0.0.1:4222")
		}
		servers = append(servers, server)
	}
	return servers, nil
}

func (c Config) options() ([]nats.Option, error) {
	const retry = 200 * time.Millisecond
	options := []nats.Option{
		nats.Name("coopsearch"), nats.MaxReconnects(-1), nats.ReconnectWait(retry), nats.ReconnectJitter(retry/4, retry),
		// A connection that has died without a word is noticed within a few seconds, and holds no writer up.
		nats.PingInterval(2 * time.Second), nats.MaxPingsOutstanding(3), nats.FlusherTimeout(5 * time.Second),
		nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(*nats.Conn, error) { c.Log.Warn("the NATS server is away; trying again") }),
		nats.ReconnectHandler(func(*nats.Conn) { c.Log.Info("the NATS server is back") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { c.Log.Warn("NATS reports an error", "error", err) }),
		nats.UserInfo(c.User, c.Password), nats.Token(c.Token),
	}
	if c.Creds != "" {
		options = append(options, nats.UserCredentials(c.Creds))
	}
	if c.NKey != "" {
		option, err := nats.NkeyOptionFromSeed(c.NKey)
		if err != nil {
			return nil, fmt.Errorf("--nats-nkey %s: %w", c.NKey, err)
		}
		options = append(options, option)
	}
	if c.CA != "" {
		options = append(options, nats.RootCAs(c.CA))
	}
	if (c.Cert == "") != (c.Key == "") {
		return nil, errors.New("give --nats-cert and --nats-key together")
	}
	if c.Cert != "" {
		options = append(options, nats.ClientCert(c.Cert, c.Key))
	}
	return options, nil
}
