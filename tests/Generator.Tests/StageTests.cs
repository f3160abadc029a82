using System.Net;
using System.Text;
using System.Text.Json;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Generator.Tests;

/// <summary>The generated code for stages, tables and calls.</summary>
public class StageTests
{
    private const string Digits =
        """state Number { [0-9] { emit it }; '.' | end -> reject "expected a digit or ';'."; ';' -> Done }; state Done { end -> accept }""";

    private static readonly Lazy<Dictionary<string, Transducer>> Recipes = new(() =>
    {
        string[] names = ["UrlDecode", "HtmlDecode", "JsonUnescape"];
        return names.Zip(TestCompiler.Compile(names.Select(name => Job.Of(SstText.Recipe(name))))).ToDictionary();
    });

    private readonly Random _random = new(FuzzSettings.Seed(1));

    [Fact]
    public void Random_chains_give_what_their_stages_do_in_turn_fused_or_not_and_at_every_cut()
    {
        List<RandomChain> chains = [.. Enumerable.Range(0, FuzzSettings.Iterations(12)).Select(_ => RandomChains.Next(_random))];
        var jobs = chains.Select(chain => Job.Of(chain.Text)).ToList();
        var fused = jobs.Where(job => job.Generate().Contains("fused by composition", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(fused);

        var transducers = TestCompiler.Compile([.. jobs, .. fused.Select(job => job with { Settings = new() { MaxFusedStates = 0 } })]);
        Assert.All(transducers, AssertAgreement);
        foreach (var (chain, transducer) in chains.Zip(transducers))
        {
            var stages = chain.EachAlone.Select(text => SstText.Read(text).Definition!).ToList();
            foreach (var input in Enumerable.Range(0, 10).Select(_ => RandomChains.NextInput(_random, 8)))
            {
                transducer.Try(input, out var output);
                Assert.Equal(
                    stages.Aggregate((string?)input, (text, stage) => text is null ? null : DefinitionInterpreter.Run(stage, text).Output),
                    output);
            }
        }
    }

    [Theory]
    [InlineData(Backend.Auto, 1)]
    [InlineData(Backend.TwoWay, 3)]
    [InlineData(Backend.Copyless, 4)]
    public void Each_kind_of_stage_agrees_with_the_interpreter(Backend backend, int oneIn)
    {
        var stages = RandomChains.AllStages.Skip(FuzzSettings.Iterations(0) > 0 ? 0 : 5)
            .Where((_, index) => FuzzSettings.Iterations(0) > 0 || index % oneIn == 0);
        var jobs = stages.Select(stage => Job.Of($"{RandomChains.Declarations}then {stage}") with { Backend = backend });
        Assert.All(
            TestCompiler.Compile(jobs.Where(job => backend == Backend.Auto || job.Definition.Rules is not { ReadsCodeUnits: true })),
            AssertAgreement);
    }

    [Fact]
    public void The_decoders_agree_with_the_framework()
    {
        string[] pieces = ["a", "Z9", " ", "%", "&", "<", "\"", "'", "\\", "/", "\n", "\t", "\u0001", "é", "ß", "€", "中", "😀", "𝐀"];
        foreach (var text in Enumerable.Range(0, 40).Select(count => string.Concat(_random.GetItems(pieces, count))))
        {
            var (url, json) = (Uri.EscapeDataString(text), JsonSerializer.Serialize(text));
            var html = $"{WebUtility.HtmlEncode(text)}&euro;&nosuch;&#x1F600;";
            AssertDecodes("UrlDecode", url, Uri.UnescapeDataString(url));
            AssertDecodes("HtmlDecode", html, WebUtility.HtmlDecode(html));
            AssertDecodes("JsonUnescape", json[1..^1], JsonSerializer.Deserialize<string>(json)!);
        }

        var names = string.Concat(File.ReadLines(Repository.PathOf("examples/recipes/Entities.tsv")).Select(line => line.Split('\t')[0]));
        AssertDecodes("HtmlDecode", names, WebUtility.HtmlDecode(names));
    }

    [Fact]
    public void Ill_formed_bytes_are_decoded_as_the_framework_does()
    {
        byte[] kinds = [0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xE0, 0xE1, 0xED, 0xF0, 0xF1, 0xF4, 0xF5];
        foreach (var bytes in Enumerable.Range(0, 300).Select(_ => _random.GetItems(kinds, _random.Next(1, 7))))
        {
            AssertDecodes("UrlDecode", string.Concat(bytes.Select(unit => $"%{unit:X2}")), Encoding.UTF8.GetString(bytes));
        }
    }

    [Theory]
    [InlineData(Digits, "1.", 1, "position 1: expected a digit or ';'.")]
    [InlineData(Digits, "1", 1, "position 1: expected a digit or ';'.")]
    [InlineData(Digits, "1;x", 2, "but found 'x' in state 'Done'.")]
    [InlineData(
        """twoway; state Go { any; end left -> Last }; """
        + """state Last { '!' -> Done; '?' -> reject "a question" }; state Done { end -> accept }""",
        "ab?",
        2,
        ": a question.")]
    [InlineData(
        """twoway; state Go { any; end left -> Last }; state Last { '!' -> Done }; state Done { end -> accept }""",
        "ab",
        1,
        "but found 'b' in state 'Last'.")]
    [InlineData("""replace "[a-z]*" with "$0"; otherwise reject "letters only" """, "ab1", null, ": letters only.")]
    [InlineData($"""replace "x" with ""; then {Digits}""", "x1.", null, ": in stage 2: expected a digit or ';'.")]
    [InlineData(
        $$"""function F { {{Digits}} }; replace "<(.*)>" with F("$1")""", "a<.>", null, ": in the function 'F': expected a digit or ';'.")]
    public void A_rejection_has_the_authors_message_or_the_state_behind_every_back_end(
        string definition, string input, int? position, string ending)
    {
        var jobs = Enum.GetValues<Backend>().Select(backend => Job.Of(definition) with { Backend = backend });
        foreach (var transducer in TestCompiler.Compile(jobs))
        {
            var rejection = Assert.Throws<TransducerException>(() => transducer.FromString(input));
            Assert.EndsWith(ending, rejection.Message, StringComparison.Ordinal);
            Assert.InRange(rejection.Position, position ?? 0, position ?? input.Length);
        }
    }

    private static void AssertDecodes(string recipe, string input, string expected)
    {
        var transducer = Recipes.Value[recipe];
        Assert.Equal(expected, transducer.FromString(input));
        Agreement.CheckUtf16(transducer, input, [_ => 1]);
        Agreement.CheckUtf8(transducer, Encoding.UTF8.GetBytes(input), [_ => 1]);
        Assert.Equal(
            Encoding.UTF8.GetBytes(expected),
            DefinitionInterpreter.RunUtf8(transducer.Job.Definition, Encoding.UTF8.GetBytes(input)).Output);
    }

    private void AssertAgreement(Transducer transducer)
    {
        for (var round = 0; round < 16; round++)
        {
            var input = RandomChains.NextInput(_random, 6);
            var bytes = round % 4 == 0 ? RandomInputs.Damaged(input, _random) : Encoding.UTF8.GetBytes(input);
            var readsCodeUnits = transducer.Job.Definition.SingleStages.Any(stage => stage.Rules is { ReadsCodeUnits: true });
            Agreement.CheckUtf16(
                transducer, round % 4 == 1 ? input.Insert(input.Length / 2, "\uD83D") : input, Agreement.EveryCut(input.Length));
            Agreement.CheckUtf8(transducer, readsCodeUnits ? Encoding.UTF8.GetBytes(input) : bytes, Agreement.EveryCut(bytes.Length));
        }

        Agreement.Check(transducer, RandomChains.NextInput(_random, 3_000), _random);
    }
}
