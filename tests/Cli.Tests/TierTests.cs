using System.Text;

namespace TransducerGen.Cli.Tests;

/// <summary>Whichever way <c>run</c> takes an input, the user sees the same.</summary>
public sealed class TierTests : IDisposable
{
    private static readonly Thresholds Interpreted = new(ShortLength: 0, Bytes: int.MaxValue, TimeSpan.FromDays(1));
    private static readonly Thresholds Short = Interpreted with { ShortLength = 4096 };
    private static readonly Thresholds Compiled = Interpreted with { Bytes = 0 };

    private static readonly string[] Definitions =
    [
        .. RandomChains.AllStages.Chunk(3).Select(stages => new RandomChain(stages).Text),
        """replace "(?<=a[^ ]*)b" with "B"; replace "(?m)^(?<d>[0-9])" with "${d}." """,
        """twoway; allow periodic; state Go { [^<]; end left -> Back }; state Back { [^1] { emit it } left; begin -> Go }""",
        """twoway; state Go { any; end left -> Back }; state Back { '1' -> reject "one"; any { emit it } left; begin -> End }"""
            + "; state End { any; end -> accept }",
        """registers X; state Main { ' ' { emit X ','; X = "" }; [^<] { X += it }; end { emit X } -> accept }""",
        ManyRegisters(count: 40),
    ];

    private readonly Sandbox _sandbox = new();

    public static TheoryData<int> DefinitionNumbers => [.. Enumerable.Range(0, Definitions.Length)];

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [MemberData(nameof(DefinitionNumbers))]
    public void Every_way_gives_the_same_bytes_messages_and_status(int number)
    {
        var (path, random) = (_sandbox.Write("Any.sst", Definitions[number]), new Random(number));
        for (var round = 0; round < 8; round++)
        {
            byte[] stray = round % 4 == 3 ? [0xE9] : [];
            byte[] mark = round == 5 ? [.. Encoding.UTF8.Preamble] : [];
            byte[] input = [.. mark, .. Encoding.UTF8.GetBytes(RandomChains.NextInput(random, maxPieces: 12)), .. stray];
            var compiled = Run(new MemoryStream(input), Compiled, path, _sandbox.Cache);
            Assert.NotEqual(2, compiled.Status);
            Assert.Equal(compiled, Run(new MemoryStream(input), Interpreted, path));
            Assert.Equal(compiled, Run(new PieceStream([input]), Short, path));

            var pieces = input.Chunk(random.Next(1, 5)).ToList();
            var (early, late) = (Live(pieces, Interpreted, path, cache: null), Live(pieces, Compiled, path, _sandbox.Cache));
            Assert.Equal(late.Outcome, early.Outcome);
            Assert.All(early.Written.Zip(late.Written), written => Assert.True(written.First >= written.Second));
        }

        Assert.Single(Directory.GetFiles(_sandbox.Cache));
    }

    [Theory]
    [InlineData("")]
    [InlineData("a,b")]
    public void A_pipe_that_proves_long_moves_to_compiled_code_and_stays_live(string ending)
    {
        var rows = string.Concat(Enumerable.Range(0, 100).Select(row => $"é{row},b,c\n"));
        List<byte[]> pieces = [.. Encoding.UTF8.GetBytes(rows + ending).Chunk(11)];
        var path = Sandbox.Example("CsvColumns");
        var moved = Live(pieces, Interpreted with { Bytes = 500 }, path, _sandbox.Cache);
        var stayed = Live(pieces, Interpreted, path, cache: null);
        Assert.Single(Directory.GetFiles(_sandbox.Cache));
        Assert.Equal(ending == "" ? 0 : 1, moved.Outcome.Status);
        Assert.Equal(stayed.Outcome, moved.Outcome);
        Assert.Equal(stayed.Written, moved.Written);
        Assert.InRange(moved.Written[1], "c,é0\n"u8.Length, 11);
    }

    [Fact]
    public async Task A_line_comes_out_while_its_pipe_stays_open()
    {
        using var process = Sandbox.Start(AppContext.BaseDirectory, "run", Sandbox.Example("HtmlEscape"));
        await process.StandardInput.WriteAsync("a < b\n");
        Assert.Equal("a &lt; b", await process.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken));
        process.StandardInput.Close();
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.Equal(0, process.ExitCode);
    }

    [Theory]
    [InlineData("")]
    [InlineData("then state Main { any { emit it }; end -> accept }")]
    public void A_pattern_that_makes_backtracking_explode_is_interpreted_to_its_end(string more)
    {
        var path = _sandbox.Write("Nested.sst", $"replace \"(a|aa)+b\" with \"x\"\n{more}");
        foreach (var length in new[] { 100, 200_000 })
        {
            var run = new string('a', length);
            var outcome = Sandbox.Run(Encoding.UTF8.GetBytes($"{run} aab"), "run", path);
            Assert.Equal((0, $"{run} x", ""), (outcome.Status, outcome.Output, outcome.Error));
        }
    }

    [Fact]
    public async Task A_short_run_needs_no_compiler()
    {
        var files = Directory.GetFiles(AppContext.BaseDirectory);
        foreach (var file in files.Where(file => !Path.GetFileName(file).StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal)))
        {
            File.Copy(file, Path.Combine(_sandbox.Folder, Path.GetFileName(file)));
        }

        var (definition, input) = (Repository.PathOf("examples/recipes/Slug.sst"), _sandbox.Write("title.txt", "Crème Brûlée"));
        using var process = Sandbox.Start(_sandbox.Folder, "run", definition, input);
        Assert.Equal("creme-brulee", await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken));
    }

    // More offsets than a table has room for. The first register always comes next in the output, and so is written at once.
    private static string ManyRegisters(int count)
    {
        var numbers = Enumerable.Range(0, count).ToList();
        var states = numbers.Select(number => $"state S{number} {{ [^<] {{ R{number} += it }} -> S{number + 1} }}\n");
        var result = string.Join(" ", numbers.Skip(1).Reverse().Select(number => $"R{number}"));
        return $"registers {string.Join(", ", numbers.Select(number => $"R{number}"))}\n{string.Concat(states)}"
            + $"state S{count} {{ any; end {{ emit R0 {result} }} -> accept }}";
    }

    private static Seen Run(Stream input, Thresholds thresholds, string path, string? cache = null)
    {
        var outcome = Sandbox.Run(input, terminal => terminal with { Thresholds = thresholds, CacheFolder = cache }, "run", path);
        return new(outcome.Status, Convert.ToHexString(outcome.Bytes), outcome.Error);
    }

    /// <returns>With how many bytes were out when each piece was asked for.</returns>
    private static (Seen Outcome, List<long> Written) Live(List<byte[]> pieces, Thresholds thresholds, string path, string? cache)
    {
        using var output = new MemoryStream();
        List<long> written = [];
        var input = new PieceStream(pieces.Select(piece =>
        {
            written.Add(output.Length);
            return piece;
        }));
        var outcome = Sandbox.Run(
            input, terminal => terminal with { Output = output, Thresholds = thresholds, CacheFolder = cache }, "run", path);
        return (new(outcome.Status, Convert.ToHexString(output.ToArray()), outcome.Error), written);
    }

    private sealed record Seen(int Status, string Bytes, string Error);
}
