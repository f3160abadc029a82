using System.Text;
using Quickstart;
using TransducerGen;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (args is [var path] && !path.StartsWith('-'))
{
    return TransformFile(path);
}

if (args.Length > 0)
{
    Console.Error.WriteLine("Usage: Quickstart [ACCESS-LOG]");
    return 2;
}

const string Log = """
    192.0.2.7 - - [03/Mar/2025:09:15:02 +0000] "GET /index.html HTTP/1.1" 200 5120
    192.0.2.9 - - [03/Mar/2025:09:15:04 +0000] "POST /search?q=\"café\" HTTP/1.1" 302 0
    192.0.2.7 - - [03/Mar/2025:09:15:09 +0000] "GET /missing HTTP/1.1" 404 217

    """;

Console.WriteLine("An access log as JSON Lines:");
Console.WriteLine(AccessLog.Transform(Log));

Console.WriteLine($"A regular expression: {DayFirst.Transform("Due 2025-03-31.")}");
Console.WriteLine($"A two-way machine:    {ReverseLines.Transform("one\ntwo\nthree\n").Replace('\n', ' ').TrimEnd()}");

Span<char> buffer = stackalloc char[64];
SwapName.Transform("Lovelace, Ada", buffer, out var written);
Console.WriteLine($"With no allocation:   {buffer[..written]}");

try
{
    SwapName.Transform("Ada");
}
catch (TransducerException rejection)
{
    Console.WriteLine($"A rejection:          {rejection.Message}");
}

return 0;

static int TransformFile(string path)
{
    try
    {
        // The reader follows a byte-order mark, and refuses bytes that are not text instead of replacing them.
        using var input = new StreamReader(path, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true));
        using var output = new StreamWriter(Console.OpenStandardOutput());
        AccessLog.Transform(input, output);
        return 0;
    }
    catch (Exception error) when (error is TransducerException or IOException or UnauthorizedAccessException or ArgumentException)
    {
        Console.Error.WriteLine($"{path}: {error.Message}");
        return error is TransducerException ? 1 : 2;
    }
}
