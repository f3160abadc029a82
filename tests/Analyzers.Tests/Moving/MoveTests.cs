using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace TransducerGen.Analyzers.Tests.Moving;

public class MoveTests
{
    [Fact]
    public async Task An_application_in_CSharp_7_3_prints_the_same_after_fix_all()
    {
        var text = await MoveAllAsync(LanguageVersion.CSharp7_3, leastMoves: 54, Applications.OldMain, Applications.Old);

        Assert.Equal(["1", "2", "3", "4", "5"], Regex.Matches(text, @"comment (\d)").Select(match => match.Groups[1].Value));
        Assert.Equal("""Shared = new Regex("[a-c]");""", Assert.Single(Regex.Matches(text, @"\w+ = new Regex.*")).Value);
        Assert.Contains("return SlugTransducer.Transform(s);", text, StringComparison.Ordinal);
        Assert.Contains("return ReturnedTransducer.Transform(s);", text, StringComparison.Ordinal);
        Assert.Contains("StringFirstTransducer.Transform(s.Trim());", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_application_with_top_level_statements_and_generated_regexes_prints_the_same_after_fix_all()
    {
        var text = await MoveAllAsync(LanguageVersion.CSharp13, leastMoves: 12, Applications.NewMain, Applications.New);

        Assert.Equal("""[GeneratedRegex("<")]""", Assert.Single(Regex.Matches(text, @"\[GeneratedRegex.*")).Value);
    }

    [Fact]
    public async Task One_fix_declares_a_host_and_removes_the_field()
    {
        var project = MovingProject.Of(LanguageVersion.CSharp12, "", """
            using System.Text.RegularExpressions;

            class Names
            {
                private static readonly Regex s_nonWordRegex = new(@"\W", RegexOptions.Compiled | RegexOptions.Multiline);

                string Clean(string name) => s_nonWordRegex.Replace(name, "_");
            }
            """);

        var moved = await project.ApplyAsync(Assert.Single(await project.ActionsAsync()));

        const string Expected = """
            using System.Text.RegularExpressions;
            using TransducerGen;

            class Names
            {
                string Clean(string name) => NonWordTransducer.Transform(name);
            }

            [SstReplace(@"\W", "_", RegexOptions.Multiline, Characters = SstCharacters.CodeUnits)]
            internal static partial class NonWordTransducer;

            """;
        Assert.Equal(Expected, await moved.TextAsync());
    }

    [Theory]
    [InlineData("""return Fixed.Replace(s, "b", 1);""")]
    [InlineData("""return Fixed.Replace(s, "b", 1, 2);""")]
    [InlineData("""return Changing.Replace(s, "b");""")]
    [InlineData("""return Regex.Replace(s, s, "b");""")]
    [InlineData("""return Regex.Replace(s, "a", s);""")]
    [InlineData("""var pattern = "a"; pattern += s; return Regex.Replace(s, pattern, "b");""")]
    [InlineData("""return Regex.Replace(s, "(", "b");""")]
    [InlineData("""return Regex.Replace(s, @"(\w+) \1", "b");""")]
    [InlineData("""return Regex.Replace(s, "a", "$2");""")]
    [InlineData("""return Regex.Replace(s, "a", "b", RegexOptions.RightToLeft);""")]
    [InlineData("""return Regex.Replace(s, "a", "b", RegexOptions.None, TimeSpan.Parse(s));""")]
    [InlineData("""try { return Fixed.Replace(s, "b"); } catch (RegexMatchTimeoutException) { return s; }""")]
    [InlineData("""
        string Inner() => Regex.Replace(s, "a", "b", 0, TimeSpan.MaxValue);
        try { return Inner(); } catch (TimeoutException) { return s; }
        """)]
    [InlineData("""System.Linq.Expressions.Expression<Func<string>> tree = () => Fixed.Replace(s, "b"); return tree.ToString();""")]
    [InlineData("""return new[] { s }.AsQueryable().Select(x => Fixed.Replace(x, "b")).First();""")]
    [InlineData("""return Fixed.Replace(s, m => m.Result("$0"));""")]
    [InlineData("""return Fixed.Replace(s, m => m.Groups[0].Index.ToString());""")]
    [InlineData("""return Fixed.Replace(s, m => string.Concat(s.Select(_ => m.Value)));""")]
    [InlineData("""return Fixed.Replace(s, m => string.Format("{0}", m));""")]
    [InlineData("""return s.Replace("a", "b").Trim();""")]
    public async Task A_call_that_a_transducer_cannot_replace_gets_no_suggestion(string body)
    {
        var project = With(body);
        await project.BuildAsync();

        Assert.Empty(await project.SuggestionsAsync());
    }

    [Theory]
    [InlineData("a$b")]
    [InlineData("b(?:a+|){2}")]
    public async Task A_pattern_that_would_warn_or_on_which_Regex_breaks_its_own_rules_gets_no_fix(string pattern) =>
        Assert.Empty(await With($"""return Regex.Replace(s, @"{pattern}", "x");""").ActionsAsync());

    [Theory]
    [InlineData("\"[a-z]\", \"\", RegexOptions.IgnoreCase")]
    [InlineData("\"(?i)id\", \"\"")]
    public async Task A_call_that_follows_the_culture_says_so_and_fix_all_needs_consent(string arguments)
    {
        var body = $"return Regex.Replace(s, {arguments});";
        var project = With(body);

        Assert.Contains("becomes invariant", Assert.Single(await project.ActionsAsync()).Title, StringComparison.Ordinal);
        Assert.Equal(await project.TextAsync(), await (await project.FixAllAsync()).TextAsync());
        var allowed = await With(body, "transducergen_allow_invariant_case = true").FixAllAsync();
        Assert.Contains("return RunTransducer.Transform(s);", await allowed.TextAsync(), StringComparison.Ordinal);
    }

    private static MovingProject With(string body, string config = "") => MovingProject.Of(LanguageVersion.CSharp12, config, $$"""
        using System;
        using System.Linq;
        using System.Text.RegularExpressions;

        class Job
        {
            static readonly Regex Fixed = new("a");
            static Regex Changing = new("a");

            void Change() => Job.Changing = Fixed;

            string Run(string s) { {{body}} }
        }
        """);

    private static async Task<string> MoveAllAsync(LanguageVersion language, int leastMoves, params string[] sources)
    {
        var before = MovingProject.Of(language, "", [.. sources, Applications.Log]);
        var suggestions = await before.SuggestionsAsync();

        var after = await before.FixAllAsync();

        var text = await after.TextAsync();
        Assert.Equal(await before.OutputAsync(), await after.OutputAsync());
        Assert.True(!Regex.IsMatch(text, @"(Regex|Rx|Spaces|Tags|Digit)\.Replace\(") && (await after.SuggestionsAsync()).IsEmpty, text);
        Assert.InRange(suggestions.Length, leastMoves, int.MaxValue);
        Assert.All(suggestions, suggestion => Assert.Equal(("TGEN100", DiagnosticSeverity.Info), (suggestion.Id, suggestion.Severity)));
        return text;
    }
}
