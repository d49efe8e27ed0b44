package broker

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

// embed starts a server. The credentials that a client would give become those that it demands.
func embed(config Config, address *url.URL) (*server.Server, error) {
	options, err := serverOptions(config, address)
	if err != nil {
		return nil, err
	}
	embedded, err := server.NewServer(options)
	if err != nil {
		return nil, err
	}
	// The server would only notice that its address is taken after opening a store that the other one is using.
	probe, err := net.Listen("tcp", net.JoinHostPort(options.Host, strconv.Itoa(options.Port)))
	if err != nil {
		return nil, fmt.Errorf("%w; if a NATS server is there already, leave --embed-nats out", err)
	}
	open := !probe.Addr().(*net.TCPAddr).IP.IsLoopback()
	_ = probe.Close()
	if open && config.ServerConfig == "" && options.Username+options.Authorization == "" {
		config.Log.Warn("anyone who can reach the NATS server can read its instances and join its runs; put a user and password in --cluster")
	}
	log := serverLog{config.Log, make(chan error, 1)}
	embedded.SetLogger(log, false, false)
	embedded.Start()
	const longest, glance = 30 * time.Second, 5 * time.Millisecond
	for deadline := time.Now().Add(longest); err == nil && !embedded.ReadyForConnections(glance); {
		select {
		case err = <-log.fatal:
		default:
			if time.Now().After(deadline) {
				err = fmt.Errorf("it was not ready after %v", longest)
			}
		}
	}
	if err != nil {
		embedded.Shutdown()
		return nil, err
	}
	return embedded, nil
}

func serverOptions(config Config, address *url.URL) (options *server.Options, err error) {
	options = &server.Options{}
	if config.ServerConfig != "" {
		if options, err = server.ProcessConfigFile(config.ServerConfig); err != nil {
			return nil, err
		}
	} else if err := demand(options, config, address); err != nil {
		return nil, err
	}
	port := cmp.Or(address.Port(), strconv.Itoa(server.DEFAULT_PORT))
	if options.Port, err = strconv.Atoi(port); err != nil || options.Port == 0 || address.Scheme == "ws" || address.Scheme == "wss" {
		return nil, errors.New("it needs a nats:// or tls:// address with a port that workers can be told")
	}
	options.Host, options.JetStream, options.NoSigs = address.Hostname(), true, true
	if options.StoreDir = cmp.Or(config.Store, options.StoreDir); options.StoreDir == "" {
		cache, err := os.UserCacheDir()
		if err != nil {
			return nil, fmt.Errorf("%w; name a folder for checkpoints with --nats-store", err)
		}
		options.StoreDir = filepath.Join(cache, "coopsearch", "nats", port)
	}
	return options, nil
}

func demand(options *server.Options, config Config, address *url.URL) (err error) {
	if config.Creds != "" || config.NKey != "" {
		return errors.New("credentials and NKeys need --nats-config, which says whom the server trusts")
	}
	options.Username, options.Password, options.Authorization = config.User, config.Password, config.Token
	if password, given := address.User.Password(); given {
		options.Username, options.Password, options.Authorization = address.User.Username(), password, ""
	} else if address.User != nil {
		options.Username, options.Password, options.Authorization = "", "", address.User.Username()
	}
	if config.Cert == "" {
		if address.Scheme == "tls" {
			return errors.New("tls:// needs the server's certificate, in --nats-cert and --nats-key")
		}
		return nil
	}
	options.TLSConfig, err = server.GenTLSConfig(&server.TLSConfigOpts{CertFile: config.Cert, KeyFile: config.Key})
	return err
}

// serverLog passes on what an operator needs, and keeps a fatal error from ending the process.
type serverLog struct {
	log   *slog.Logger
	fatal chan error
}

func (serverLog) Noticef(string, ...any) {}
func (serverLog) Warnf(string, ...any)   {}
func (serverLog) Debugf(string, ...any)  {}
func (serverLog) Tracef(string, ...any)  {}

func (l serverLog) Errorf(format string, values ...any) {
	l.log.Warn("the NATS server reports an error", "error", fmt.Sprintf(format, values...))
}

func (l serverLog) Fatalf(format string, values ...any) {
	select {
	case l.fatal <- fmt.Errorf(format, values...):
	default:
	}
}
