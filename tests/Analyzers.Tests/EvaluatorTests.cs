using System.Buffers;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using TransducerGen.Core;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Analyzers.Tests;

public class EvaluatorTests
{
    private const string Hosts = """
        [SstReplace(@"\{(?<name>\w+)(?<7>!)?\}")] partial class Fill { }
        [SstReplace(@"(a|aa)+b|(c)")] partial class Slow { }
        [SstReplace(@"\s+", System.Text.RegularExpressions.RegexOptions.Multiline)] partial class Generic<TState> { }
        """;

    private static readonly Lazy<Task<BuildResult>> Built =
        new(() => (TestProject.Of(Hosts) with { Language = LanguageVersion.CSharp7_3 }).BuildAsync());

    private delegate string ToText(ReadOnlySpan<char> input, int state, TransducerEvaluator<int> evaluator);

    private delegate void ToWriter(ReadOnlySpan<char> input, IBufferWriter<char> output, int state, TransducerEvaluator<int> evaluator);

    [Fact]
    public async Task The_calls_and_their_groups_are_those_of_Regex_on_random_patterns()
    {
        var random = new Random(FuzzSettings.Seed(17));
        List<RandomPattern> patterns =
            [.. Enumerable.Range(0, FuzzSettings.Iterations(60)).Select(_ => RandomPatterns.NextExtended(random)).Where(Builds)];
        var built = await TestProject.Of(string.Join("\n", patterns.Select(HostOf))).BuildAsync();
        var (calls, disputed) = (0, 0);
        foreach (var (index, pattern) in patterns.Index())
        {
            var regex = new Regex(pattern.Pattern, pattern.Options | RegexOptions.CultureInvariant, TimeSpan.FromSeconds(5));
            var host = new Host(built.TypeNamed($"Host{index}"));
            foreach (var input in Enumerable.Range(0, 40).Select(_ => RandomPatterns.NextInput(random, pattern)))
            {
                var (expected, actual) = (Trace(regex, input), Trace(host, regex, input));
                calls += actual.Count - 1;
                if (!expected.SequenceEqual(actual))
                {
                    // The engines of Regex do not always agree with each other.
                    disputed++;
                    var compiled = Trace(new(pattern.Pattern, regex.Options | RegexOptions.Compiled), input);
                    Assert.True(
                        compiled.SequenceEqual(actual),
                        $"{pattern} on '{input}': {string.Join(' ', actual)}, not {string.Join(' ', expected)}");
                    break;
                }
            }
        }

        Assert.InRange(calls, 10 * patterns.Count, int.MaxValue);
        Assert.InRange(disputed, 0, 1 + (patterns.Count / 100));

        static bool Builds(RandomPattern pattern) =>
            DefinitionChecker.Check(pattern.Source with { Replacement = "", HasEvaluator = true }, Limits.Default, default)
                .Findings.IsEmpty;

        static string HostOf(RandomPattern pattern, int index) =>
            $"[SstReplace({SymbolDisplay.FormatLiteral(pattern.Pattern, quote: true)}, "
                + $"(System.Text.RegularExpressions.RegexOptions){(int)pattern.Options}"
            + $"{(pattern.Reading == Reading.CodeUnits ? ", Characters = SstCharacters.CodeUnits" : "")})] partial class Host{index};";
    }

    [Theory]
    [InlineData("Fill", @"\{(?<name>\w+)(?<7>!)?\}", "{a} and {bc!} 😀 {}")]
    [InlineData("Slow", "(a|aa)+b|(c)", "aaaaaaaaaaaaaaaa c aab ")]
    public async Task Many_batches_agree_with_Regex_while_the_evaluator_calls_its_own_host(string name, string pattern, string piece)
    {
        var (host, regex) = (new Host((await Built.Value).TypeNamed(name)), new Regex(pattern));
        var input = string.Concat(Enumerable.Repeat(piece, 300));
        var expected = regex.Replace(input, match => regex.Replace(piece + match.Value, inner => $"<{inner.Index}>"));
        var writer = new ArrayBufferWriter<char>(1);

        host.ToWriter(input, writer, 0, (match, _, output) => output.Write(Nested(match)));

        Assert.Equal(Trace(regex, input), Trace(host, regex, input));
        Assert.Equal(expected, host.Returning(input, Nested));
        Assert.Equal(expected, host.ToText(input, 0, (match, _, output) => output.Write(Nested(match))));
        Assert.Equal(expected, writer.WrittenSpan.ToString());

        string Nested(TransducerMatch match) => host.Returning(piece + match.Value.ToString(), inner => $"<{inner.Index}>");
    }

    [Fact]
    public async Task An_evaluator_that_throws_leaks_no_buffer()
    {
        var host = new Host((await Built.Value).TypeNamed("Slow"));
        var input = new string('a', 5000) + " c c c c";
        using var pool = new PoolWatcher();

        Assert.Throws<FormatException>(() => host.Returning(input, match => match.Index < 5005 ? input : throw new FormatException()));
        var output = new ArrayBufferWriter<char>();
        Assert.Throws<FormatException>(() => host.ToWriter(input, output, 0, (_, _, _) => throw new FormatException()));

        Assert.InRange(pool.Rented, 2, int.MaxValue);
        Assert.Equal(pool.Rented, pool.Returned);
    }

    [Fact]
    public async Task The_buffer_writer_form_allocates_nothing()
    {
        var (host, writer) = (new Host((await Built.Value).TypeNamed("Fill")), new ArrayBufferWriter<char>(100));
        TransducerEvaluator<int> evaluator = static (match, _, output) => output.Write(match["name"]);
        host.ToWriter("{a} ", writer, 0, evaluator);

        var before = GC.GetAllocatedBytesForCurrentThread();
        host.ToWriter("{b}, {c}", writer, 0, evaluator);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal("a b, c", writer.WrittenSpan.ToString());
    }

    [Fact]
    public async Task Null_and_text_without_a_match_are_treated_as_Regex_treats_them()
    {
        var host = new Host((await Built.Value).TypeNamed("Fill"));
        const string Plain = "no match";

        Assert.Same(Plain, host.Returning(Plain, _ => "x"));
        Assert.Equal("ab", host.Returning("a{x}b", _ => null!));
        Assert.Throws<ArgumentNullException>("input", () => host.Returning(null!, _ => ""));
        Assert.Throws<ArgumentNullException>("evaluator", () => host.Returning("", null!));
    }

    [Theory]
    [InlineData("""[SstReplace("a(")]""", "TGEN001")]
    [InlineData("""[SstReplace(null)]""", "TGEN003")]
    [InlineData("""[SstReplace("a", Backend = SstBackend.TwoWay)]""", "TGEN003")]
    [InlineData("""[SstReplace(@"(?=(\w+))\w")]""", "TGEN010")]
    [InlineData("""[SstReplace(Many + Many + Many + Many + Many)]""", "TGEN006")]
    public async Task A_fault_gives_one_error_and_leaves_the_members(string attribute, string id)
    {
        var many = string.Concat(Enumerable.Repeat("(a)", 51));
        var source =
            $$"""{{attribute}} partial class Host { const string Many = "{{many}}"; string Call() => Transform("", match => ""); }""";

        Assert.Equal(id, Assert.Single((await TestProject.Of(source).BuildAsync()).Diagnostics).Id);
    }

    // Each call with all its groups, and some that do not exist; last, the result.
    private static List<string> Trace(Regex regex, string input)
    {
        List<string> calls = [];
        calls.Add(regex.Replace(input, match =>
        {
            var groups = NumbersOf(regex).Select(number => match.Groups[number]).Concat(NamesOf(regex).Select(name => match.Groups[name]));
            calls.Add($"{match.Index}:{match.Value}" + string.Concat(groups.Select(group => $"({group.Success}:{group.Value})")));
            return $"<{calls.Count}>";
        }));
        return calls;
    }

    private static List<string> Trace(Host host, Regex regex, string input)
    {
        List<string> calls = [];
        calls.Add(host.Returning(input, match =>
        {
            var call = $"{match.Index}:{match.Value}";
            foreach (var number in NumbersOf(regex))
            {
                call += $"({match.Success(number)}:{match[number]})";
            }

            foreach (var name in NamesOf(regex))
            {
                call += $"({match.Success(name)}:{match[name]})";
            }

            calls.Add(call);
            return $"<{calls.Count}>";
        }));
        return calls;
    }

    private static int[] NumbersOf(Regex regex) => [.. regex.GetGroupNumbers(), -1, 2, 99];

    private static string[] NamesOf(Regex regex) => [.. regex.GetGroupNames(), "", "1", "01", "missing"];

    private sealed class Host(Type type)
    {
        public Func<string, TransducerEvaluator, string> Returning { get; } = Bind<Func<string, TransducerEvaluator, string>>(type, 2);

        public ToText ToText { get; } = Bind<ToText>(type, 3);

        public ToWriter ToWriter { get; } = Bind<ToWriter>(type, 4);

        private static T Bind<T>(Type type, int parameters)
            where T : Delegate
        {
            var method = type.GetMethods().Single(method => method.Name == "Transform" && method.GetParameters().Length == parameters);
            return (method.IsGenericMethod ? method.MakeGenericMethod(typeof(int)) : method).CreateDelegate<T>();
        }
    }
}
