using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace TransducerGen.Generator.Tests;

public class SampleTests
{
    private const string Line = "192.0.2.7 - - [03/Mar/2025:09:15:02 +0000] \"GET /é HTTP/1.1\" 200 5\n";
    private const string Json =
        "{\"status\":200,\"host\":\"192.0.2.7\",\"time\":\"03/Mar/2025:09:15:02 +0000\",\"request\":\"GET /é HTTP/1.1\"}\n";

    [Fact]
    public async Task Quickstart_turns_its_log_into_JSON_Lines()
    {
        var (status, output, _) = await Programs.RunAsync(Programs.Sample("Quickstart"));

        Assert.Equal(0, status);
        var lines = output.Split('\n').Where(line => line.StartsWith('{'));
        Assert.Equal([200, 302, 404], lines.Select(line => JsonElement.Parse(line).GetProperty("status").GetInt32()));
        Assert.Contains("Due 31/03/2025.", output);
        Assert.Contains("Ada Lovelace", output);
    }

    [Theory]
    [InlineData("utf-8", Line, 0, Json, "")]
    [InlineData("utf-16", Line, 0, Json, "")]
    [InlineData("utf-8", Line + "no log\n", 1, Json, "rejected at position")]
    [InlineData("iso-8859-1", Line, 2, "", "[E9]")]
    public async Task Quickstart_transforms_a_file(
        string encoding, string text, int expectedStatus, string expectedOutput, string expectedError)
    {
        var path = Path.GetTempFileName();
        await File.WriteAllTextAsync(path, text, Encoding.GetEncoding(encoding), TestContext.Current.CancellationToken);

        var (status, output, errors) = await Programs.RunAsync(Programs.Sample("Quickstart", path));

        File.Delete(path);
        Assert.Equal((expectedStatus, expectedOutput), (status, output));
        Assert.Contains(expectedError, errors);
    }

    [Fact]
    public async Task Backends_gives_one_result_six_times() =>
        Assert.Equal(6, Regex.Count((await Programs.RunAsync(Programs.Sample("Backends"))).Output, "-> aabbaaabbb\n"));

    [Fact]
    public async Task Redaction_hides_each_kind_of_secret() => Assert.Equal(
        """
        09:15:02 signup from ***@example.com
        09:15:04 payment with card ****-****-****-1234 accepted
        09:15:09 GET /orders?token=***&page=2 with Authorization: Bearer ***

        """,
        (await Programs.RunAsync(Programs.Sample("Redaction"))).Output);

    [Fact(Timeout = 120_000)]
    public async Task The_service_answers_while_the_request_is_still_open_and_refuses_other_text()
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var service = Process.Start(Programs.Sample("StreamingService", "--urls", "http://127.0.0.1:0"))!;
        try
        {
            var address = new Uri(
                Regex.Match(await Programs.ReadUntilAsync(service.StandardOutput, "listening on"), @"http://\S+").Value + "/access-log");

            // HttpClient sends a whole HTTP/1.1 request before it reads, so this one goes over a socket.
            using var socket = new TcpClient(address.Host, address.Port);
            using var response = new StreamReader(socket.GetStream());
            var request = "POST /access-log HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n"
                + $"{Encoding.UTF8.GetByteCount(Line):X}\r\n{Line}\r\n";
            await socket.GetStream().WriteAsync(Encoding.UTF8.GetBytes(request), cancellation);
            Assert.Equal(Json.TrimEnd(), await Programs.ReadUntilAsync(response, "status"));

            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            using var accepted = await client.PostAsync(address, new StringContent(Line + Line), cancellation);
            using var refused = await client.PostAsync(address, new StringContent("no log\n"), cancellation);
            Assert.Equal(Json + Json, await accepted.Content.ReadAsStringAsync(cancellation));
            Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode);
            Assert.Contains("position 6", await refused.Content.ReadAsStringAsync(cancellation));
        }
        finally
        {
            service.Kill();
        }
    }
}
