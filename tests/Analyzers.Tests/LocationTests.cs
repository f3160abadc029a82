using Microsoft.CodeAnalysis.CSharp;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Analyzers.Tests;

public class LocationTests
{
    [Theory]
    [InlineData("\"state Main { any -> Mian; end -> accept }\"", "Mian")]
    [InlineData("""" "// \\ \x41\x0041 \U0001F600 \U00000041 \"\n\tstate Main { any -> M\u0069an\nend -> accept }" """", @"M\u0069an")]
    [InlineData("@\"state Main {\r\n any { emit \"\"a\"\" } -> Mian\r\n end -> accept }\"", "Mian")]
    [InlineData("\"\"\"\"state Main { any { emit \"😀\" } -> Mian; end -> accept }\"\"\"\"", "Mian")]
    [InlineData("\"\"\"  \r\n\t\tstate Main {\r\n\r\n\t\r\n\t\t  end -> accept\r\n\t\t  any -> Mian }\r\n\t\t\"\"\"", "Mian")]
    [InlineData("\"state Main { \" + (\"\" + @\"any -> Mian\") + \"; end -> accept }\"", "Mian")]
    [InlineData("Texts.Whole", "Mian")]
    [InlineData("\"state \" + nameof(Texts) + Texts.Rest + \"; state Main { end -> accept }\"", "Mian")]
    [InlineData("$\"state Main {Texts.Rest}\"", "$\"state Main {Texts.Rest}\"")]
    public async Task A_fault_is_reported_on_its_own_characters(string argument, string place)
    {
        var project = TestProject.Of($"[Sst({argument})] partial class A;").WithSource("Texts.cs", """
            class Texts
            {
                public const string Rest = " { any -> Mian; end -> accept }";
                public const string Whole = "state Main" + Rest;
            }
            """);

        Assert.True((await project.BuildAsync()).AssertOnly("TGEN002", place).Location.IsInSource);
        (await project.WithoutAnalyzers().BuildAsync()).AssertOnly("TGEN002", place);
    }

    [Theory]
    [InlineData("""  "\t(a+)\\1", "x"  """, "TGEN030", @"\\1")]
    [InlineData("""  replacement: "\t$`", pattern: "a"  """, "TGEN010", "$`")]
    public async Task A_fault_of_a_replace_rule_is_reported_in_its_own_argument(string arguments, string id, string place)
    {
        var result = await TestProject.Of($"[SstReplace({arguments})] partial class A;").BuildAsync();

        result.AssertOnly(id, place);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public async Task Lines_of_a_file_are_counted_with_any_line_end(string lineEnd)
    {
        var result = await new TestProject()
            .WithFile("R.sst", $"state Main {{{lineEnd}end -> accept{lineEnd}\tany -> Mian }}")
            .BuildAsync();

        Assert.Equal(new(2, 8), result.AssertOnly("TGEN002", "Mian").Location.GetLineSpan().StartLinePosition);
    }

    [Fact]
    public void Offsets_agree_with_the_compiler_on_random_literals()
    {
        string[] parts =
            ["a", "Z", " ", "  ", "\n", "\r\n", "\n  ", "\n  ", "\"\"", @"\\", @"\""", @"\x9", @"\u0041", @"\U0001F600", "😀", "\u2028  "];
        (string Open, string Close)[] quotes = [("\"", "\""), ("@\"", "\""), ("\"\"\"", "\"\"\""), ("\"\"\"\n  ", "\n  \"\"\"")];
        var random = new Random(1);
        var literals = (
            from _ in Enumerable.Range(0, 8000)
            let quote = quotes[random.Next(quotes.Length)]
            let spelling = quote.Open + string.Concat(random.GetItems(parts, random.Next(7))) + quote.Close
            let token = SyntaxFactory.ParseToken(spelling)
            where token.Text == spelling && !token.ContainsDiagnostics
            select token).ToList();

        Assert.True(literals.Count > 2000);
        Assert.All(literals, literal =>
        {
            var offsets = StringLiteral.OffsetsOf(literal.Text);
            Assert.Equal(literal.ValueText.Length + 1, offsets.Count);
            Assert.All(literal.ValueText.Zip(offsets), unit => Assert.Contains(literal.Text[unit.Second], $"{unit.First}\\"));
        });
    }
}
