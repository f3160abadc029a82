using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace TransducerGen.Generator.Tests;

/// <summary>The sample with Kestrel, Serilog and a compliance redactor, in one process on loopback.</summary>
public sealed class RedactingServiceTests(RedactingServiceTests.Service service) : IClassFixture<RedactingServiceTests.Service>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact(Timeout = 120_000)]
    public async Task An_event_arrives_while_the_response_is_open_and_an_address_cut_in_two_is_hidden()
    {
        // HttpClient sends a whole HTTP/1.1 request before it reads, so this one goes over a socket.
        using var socket = new TcpClient(service.Client.BaseAddress!.Host, service.Client.BaseAddress.Port);
        using var response = new StreamReader(socket.GetStream());
        await SendAsync(
            "POST /redacted/relay HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n" + Chunk("data: one\n\ndata: pat@ex"));
        await Programs.ReadUntilAsync(response, "data: one");

        await SendAsync(Chunk("ample.org\n\n"));

        Assert.Equal("***@example.org", await Programs.ReadUntilAsync(response, "@"));

        static string Chunk(string text) => $"{text.Length:X}\r\n{text}\r\n";
        async Task SendAsync(string text) => await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes(text), Cancellation);
    }

    [Fact(Timeout = 120_000)]
    public async Task Events_that_the_framework_writes_are_redacted()
    {
        await using var body =
            await service.Client.GetStreamAsync("/redacted/events?text=to pat@example.org&text=token%3Dabc", Cancellation);

        var events = await SseParser.Create(body).EnumerateAsync(Cancellation).Select(item => item.Data).ToListAsync(Cancellation);

        Assert.Equal(["to ***@example.org", "token=***"], events);
    }

    [Theory(Timeout = 120_000)]
    [InlineData("/redacted/text")]
    [InlineData("/redactor")]
    public async Task A_text_that_changes_its_length_and_ends_in_a_secret_is_redacted(string path) =>
        Assert.Equal("é ***@example.org", await service.Client.GetStringAsync(path + "?text=é patricia@example.org", Cancellation));

    [Fact(Timeout = 120_000)]
    public async Task A_word_past_the_limit_is_not_answered()
    {
        using var answer = await service.Client.PostAsync("/redacted/relay", new StringContent(new string('a', 5000)), Cancellation);

        Assert.Equal((500, ""), ((int)answer.StatusCode, await answer.Content.ReadAsStringAsync(Cancellation)));
    }

    [Fact(Timeout = 120_000)]
    public async Task Serilog_writes_an_address_in_parts_and_it_is_hidden()
    {
        await service.Client.GetStringAsync("/log?user=pat&host=example.org", Cancellation);

        Assert.Equal("[INF] Signed in as ***@example.org", await Programs.ReadUntilAsync(service.Output, "Signed in"));
    }

    public sealed class Service : IAsyncLifetime
    {
        private readonly Process _process = Process.Start(
            Programs.Sample("RedactingService", "--urls", "http://127.0.0.1:0", "--Logging:LogLevel:Microsoft.AspNetCore=None"))!;

        public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

        public StreamReader Output => _process.StandardOutput;

        public async ValueTask InitializeAsync() =>
            Client.BaseAddress = new(Regex.Match(await Programs.ReadUntilAsync(Output, "listening on"), @"http://\S+").Value);

        public ValueTask DisposeAsync()
        {
            Client.Dispose();
            _process.Kill();
            _process.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
