using Microsoft.CodeAnalysis.CSharp;

namespace TransducerGen.Analyzers.Tests.Moving;

/// <summary>Fix-all on a file that two projects compile, as with a linked file or a second target.</summary>
public class SharedFileTests
{
    private const string Plain = """public static string Run(string s) => Regex.Replace(s, "l", "L");""";

    [Fact]
    public async Task The_hosts_are_written_for_the_older_language()
    {
        var text = await MoveAllAsync("""public static string Run(string s) => Regex.Replace(s, "l", " ").Trim();""");

        Assert.Contains("RunTransducer.Transform(s);", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_calls_of_each_target_move_at_once_with_their_comments()
    {
        var text = await MoveAllAsync("""
            #if OTHER
                static readonly Regex Ls = new Regex("l+");
                public static string Run(string s) => Ls.Replace(s, /* kept */ "1");
            #else
                public static string Run(string s) => Regex.Replace(s, "o", "2");
            #endif
            """);

        Assert.DoesNotContain(".Replace(", text, StringComparison.Ordinal);
        Assert.Contains("/* kept */", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_call_stays_if_a_project_lacks_the_package() =>
        Assert.Contains(Plain, await MoveAllAsync(Plain, otherHasPackage: false), StringComparison.Ordinal);

    [Fact]
    public async Task A_call_stays_if_its_constants_differ()
    {
        var text = await MoveAllAsync(
            $"""{Plain} public static string Marked(string s) => Regex.Replace(s, "o", Own.Mark);""",
            own: """class Own { public const string Mark = "1"; }""",
            othersOwn: """class Own { public const string Mark = "2"; }""");

        Assert.Contains("Own.Mark", text, StringComparison.Ordinal);
        Assert.DoesNotContain(Plain, text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_field_goes_only_if_no_project_uses_it()
    {
        var text = await MoveAllAsync(
            """
            static readonly Regex Spent = new Regex("o"), Needed = new Regex("l");
            public static string Run(string s) => Spent.Replace(Needed.Replace(s, "1"), "2");
            """,
            othersOwn: "namespace Old { static partial class Jobs { public static string Test(string s) => Needed.Match(s).Value; } }");

        Assert.Contains("static readonly Regex Needed = new", text, StringComparison.Ordinal);
        Assert.DoesNotContain("Spent", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_host_needs_no_import_and_takes_no_name_that_only_one_project_has()
    {
        var text = await MoveAllAsync(Plain, own: "global using TransducerGen;", othersOwn: "namespace Old { class RunTransducer { } }");

        Assert.Contains("RunTransducer2.Transform(s);", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("#if OTHER\nconst string Mark = \"1\";\n#else\nconst string Mark = \"2\";\n#endif")]
    [InlineData("const string Mark =\n#if OTHER\n\"1\" +\n#endif\n\"2\";")]
    [InlineData("static readonly string Mark = \"1\";\n#if OTHER\nstatic Jobs() { Mark = \"2\"; }\n#endif")]
    public async Task A_value_that_depends_on_the_configuration_gets_no_suggestion(string declaration)
    {
        var jobs = Jobs($"{declaration}\npublic static string Run(string s) => Regex.Replace(s, \"l\", Mark);");
        var project = MovingProject.Of(LanguageVersion.CSharp13, "", jobs);
        await project.BuildAsync();

        Assert.Empty(await project.SuggestionsAsync());
    }

    [Theory]
    [InlineData("OTHER")]
    [InlineData("!OTHER")]
    public async Task A_host_follows_the_top_level_statements_of_every_configuration(string condition)
    {
        var main = $"""
            Log.Run("top", s => System.Text.RegularExpressions.Regex.Replace(s, "l", "L"));
            #if {condition}
            Log.Say("more");
            #endif
            """;
        var project = MovingProject.Of(LanguageVersion.CSharp13, "", main, Applications.Log, "");

        var text = await MoveAllAsync(await project.WithOtherAsync(LanguageVersion.CSharp13, "", hasPackage: true));

        Assert.DoesNotContain(".Replace(", text, StringComparison.Ordinal);
    }

    private static string Jobs(string members) => $$"""
        using System.Text.RegularExpressions;

        namespace Old
        {
            static partial class Jobs
            {
        {{members}}
            }
        }
        """;

    private static async Task<string> MoveAllAsync(string members, string own = "", string othersOwn = "", bool otherHasPackage = true)
    {
        var project = MovingProject.Of(LanguageVersion.CSharp13, "", Jobs(members), Applications.OldMain, Applications.Log, own);
        return await MoveAllAsync(await project.WithOtherAsync(LanguageVersion.CSharp7_3, othersOwn, otherHasPackage));
    }

    /// <summary>Asserts that every project still builds and prints the same.</summary>
    private static async Task<string> MoveAllAsync(MovingProject before)
    {
        var after = await before.FixAllAsync();

        foreach (var (old, moved) in before.All.Zip(after.All))
        {
            Assert.Equal(await old.OutputAsync(), await moved.OutputAsync());
        }

        return await after.TextAsync();
    }
}
