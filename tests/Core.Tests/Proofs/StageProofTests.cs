using System.Text.RegularExpressions;
using TransducerGen.Core.Definitions;
using static TransducerGen.Core.Tests.Analysis.Checking;

namespace TransducerGen.Core.Tests.Proofs;

/// <summary>Claims about definitions with stages, functions, tables, decoders and code units.</summary>
public class StageProofTests
{
    private const string UrlDecode = """replace "(?:%[0-9A-Fa-f]{2})+" with fromutf8("$0")""";

    private const string JsonDecode = """replace @"\\u([0-9A-F]{4})" with fromhex("$1")""";

    private static readonly string[] Patterns =
        ["a", "b+", "[ab]", "(a)(b*)", "(a*)(b)", "(.)(.)", "^a|b$", "a(?=b)", "[0-9A-F]{2}", "(?&T)"];

    private static readonly string[] Templates =
    [
        "\"\"", "\"a\"", "\"b$0\"", "\"$0$0\"", "upper(\"$0\")", "hex(\"$0\")", "F(\"$0\")", "G(\"a$0\")", "T(\"$0\")",
        "T(F(\"$0\") \"b\")", "fromhex(\"6\" G(\"$0\"))", "fromutf8(hex(\"$0\"))", "lower(F(\"$0\")) G(\"$0\")",
    ];

    [Theory]
    [InlineData(UrlDecode, "output never \"<\"", "<")]
    [InlineData("replace \"[<%]\" with \"%\"; then; " + UrlDecode, "output never \"<\"", "%3c")]
    [InlineData("replace \"[^ -~]\" with \"\"; then; " + UrlDecode, "output never \"\\U0010FFFE\"", "%f4%8f%bf%be")]
    [InlineData("replace \"[^ -~]\" with \"\"; then; " + JsonDecode, "output never \"😀\"", @"\uD83D\uDE00")]
    [InlineData("replace \"&#([0-9]+);\" with fromdec(\"$1\"); replace \"€\" with \"\"", "output never \"€\"", "&#8364;")]
    [InlineData(UrlDecode, "idempotent", "%25aa")]
    [InlineData("function F { " + JsonDecode + " }; replace \"[^ -~]\" with \"\\\\u\" hex(\"$0\", 4); replace @\"\\\\\" with @\"\\u005C\"",
        "inverse F", "\U00010000")]
    [InlineData("replace \"^.\" codeunits with \"\"", "output never @\"\\p{Cs}\"", "\U00010000")]
    [InlineData("replace \"^(.).*\" singleline with \"$1\"", "output never \"..\" codeunits", "\U00010000")]
    [InlineData("table T { \"ab\" => \"<\" }; replace T ignorecase; replace \"<\" with \"\"", "output never \"<\"", "ab")]
    [InlineData("function F { replace \"a\" with \"b\"; otherwise reject \"no\" }; replace \"a\" with \"b\"", "equals F", "b")]
    [InlineData("state S { '\\u0010' { emit it \"@@\" }; 'x' { emit fromhex(\"10\") }; end -> accept }",
        "output never @\"\\x10\\x10\"", "xx")]
    [InlineData(@"replace ""b"" with """"", @"output never @""([ac])\1""", "aa")]
    public void A_false_claim_is_refuted(string definition, string claim, string input)
    {
        var read = SstText.Read($"{definition}\nrequire {claim}");
        Assert.Empty(read.Findings);
        Assert.Equal(input, new DefinitionProver(Limits.Default, default).Refute(read.Definition!.Claims[0], read.Definition)?.Input);
    }

    [Theory]
    [InlineData(UrlDecode + "; then; replace \"<\" with \"&lt;\"", "output never \"<\"")]
    [InlineData(UrlDecode, "output never @\"\\p{Cs}\"")]
    [InlineData("replace \"[^ -~]\" with \"\"; then; replace \"%([4-7][0-9])\" with fromhex(\"$1\")", "output never \"[^ -~]\"")]
    [InlineData("function F { replace \"(?:%[0-9a-fA-F][A-Fa-f0-9]){1,}\" with fromutf8(\"$0\") }; " + UrlDecode, "equals F")]
    [InlineData("function F { " + JsonDecode + " }; replace @\"[^ -~]|\\\\\" codeunits with \"\\\\u\" hex(\"$0\", 4)", "inverse F")]
    [InlineData("function F { replace \"&#([0-9]+);\" with fromdec(\"$1\") }; replace \"[^a-z]\" with \"&#\" dec(\"$0\") \";\"",
        "inverse F")]
    [InlineData("function R { registers X; state S { any { X = it X }; end { emit X } -> accept } }; replace \"[a-z]+\" with R(\"$0\")"
        + "; function Again { replace \"[a-z]+\" with R(\"$0\") }", "inverse Again")]
    [InlineData("function Stars { replace \".\" with \"*\" }; replace \"([0-9]+)([0-9]{4})\" with Stars(\"$1\") \"$2\"",
        "output never \"[0-9]{5}\"")]
    [InlineData("function F { replace \".\" with upper(\"$0\") }; twoway; state S { any { emit F(it) }; end -> accept }", "equals F")]
    [InlineData("replace \"a.{30}b\" with \"\"; then; replace \"[^a-z]+\" with \"-\"", "output never \"--\"")]
    public void A_true_claim_is_proved(string definition, string claim)
    {
        var result = Check($"require {claim}\n{definition}");
        Assert.Empty(result.Findings);
        Assert.Equal([claim], result.Facts.Proved);
    }

    [Theory]
    [InlineData("output never \"c\"", "TGEN016")]
    [InlineData("output never \"a.{30}b\"", "TGEN016")]
    [InlineData("output never \"a.{30}bx{900}\"", "TGEN006")]
    public void Trying_inputs_can_refute_a_claim_that_is_too_large_and_never_proves_one(string claim, string id) =>
        Assert.Equal([id], IdsOf($"replace \"a.{{30}}b(?=x)\" with \"\"\nrequire {claim}", new(MaxStates: 500)));

    [Fact]
    public void Verdicts_on_random_stages_and_calls_agree_with_brute_force()
    {
        var inputs = RandomMachines.AllWords(new MachineShape().Alphabet, 4).Concat(["1", "61", "A", "AB", "aB", "😀a"]).ToArray();
        var (count, proved, undecided) = (FuzzSettings.Iterations(30), 0, 0);
        foreach (var seed in Enumerable.Range(FuzzSettings.Seed(0), count))
        {
            var random = new Random(seed);
            var (text, pattern) = (DrawDefinition(random), random.GetItems(["aa", "ab", "^b", "B", "bab", "[0-9]", "a$"], 1)[0]);
            var claim = (seed % 3) switch { 0 => $"output never \"{pattern}\"", 1 => "idempotent", _ => "equals F" };
            var definition = SstText.Read($"{text}\nrequire {claim}").Definition!;
            try
            {
                // The prover replays a counterexample itself, and reports one that is none as a limit.
                if (new DefinitionProver(new(MaxStates: 1_000), default).Refute(definition.Claims[0], definition) is null)
                {
                    Assert.All(inputs, input => Assert.True(Holds(input), $"Seed {seed}, input \"{input}\":\n{text}\nrequire {claim}"));
                    proved++;
                }
            }
            catch (LimitExceededException exception)
            {
                Assert.False(exception.Message.Contains("fault", StringComparison.Ordinal), $"Seed {seed}: {exception.Message}");
                undecided++;
            }

            bool Holds(string input) => (seed % 3, DefinitionInterpreter.Run(definition, input).Output) switch
            {
                (2, var result) => result == DefinitionInterpreter.Run(definition.Claims[0].Other!.Value.Definition, input).Output,
                (_, null) => true,
                (0, var result) => !Regex.IsMatch(result, pattern),
                (_, var result) => DefinitionInterpreter.Run(definition, result).Output == result,
            };
        }

        Assert.InRange(proved, count / 10, count);
        Assert.InRange(undecided, 0, count / 10);
    }

    private static string DrawDefinition(Random random)
    {
        return $$"""
            table T { "a" => "b"; "ab" => ""; "bb" => "ab" }
            function G { {{Rule(5)}}{{(random.Next(4) == 0 ? "; otherwise reject \"no\"" : "")}} }
            function F { {{Rule(5)}}; then G }
            {{string.Join("\nthen\n", Enumerable.Range(0, random.Next(1, 3)).Select(_ => Rule(Templates.Length)))}}
            """;

        string Rule(int templates)
        {
            var pattern = Patterns[random.Next(Patterns.Length)];
            var template = Templates[random.Next(templates)];
            var hasTwoGroups = pattern.Contains(")(", StringComparison.Ordinal);
            return $"replace \"{pattern}\" with {(hasTwoGroups ? template.Replace("$0", "$2$1") : template)}";
        }
    }
}
