using System.Text;

namespace TransducerGen.Package.Tests;

public class ConsumerTests(PackedFeed feed)
{
    [Fact]
    public async Task A_package_reference_is_enough_and_changing_only_a_definition_rebuilds()
    {
        // The # would end the folder's name in the file that carries MSBuild properties to the compiler.
        var app = feed.NewConsumer("C# projects/App");
        app.WriteProject(
            "App",
            Consumer.Executable,
            app.PackageReference + """<AdditionalFiles Include="Rules/Mark.sst;../Linked.sst" LinkBase="Far" />""");
        app.Write("Rules/Mark.sst", Emitting("one"));
        app.Write("Rules/Wide.sst", Emitting("\u00E9"), Encoding.Unicode);
        app.Write("Rules/Reverse.sst", Repository.Example("Reverse"));
        app.Write("../Linked.sst", Emitting("linked"));
        app.Write("bin/Copy.sst", "not a definition");
        app.Write("obj/Copy.sst", "not a definition");
        app.Write("Program.cs", """
            using TransducerGen;

            System.Console.Write(string.Join(
                ",", Inline.Transform("a"), Backwards.Transform("abc"), Spaces.Transform("a \t b"),
                (int)App.Rules.Wide.Transform("")[0], App.Far.Linked.Transform(""), App.Rules.Mark.Transform("")));

            [Sst("state S { 'a' { emit 'b' }; end -> accept }")]
            static partial class Inline;

            [Sst(File = @"Rules\Reverse.sst", Backend = SstBackend.TwoWay)]
            static partial class Backwards;

            [SstReplace(@"\s+", " ")]
            static partial class Spaces;
            """);
        Assert.Equal("b,cba,a b,233,linked,one", await app.BuildAndRunAsync());

        app.Write("Rules/Mark.sst", Emitting("two"));
        Assert.Equal("b,cba,a b,233,linked,two", await app.BuildAndRunAsync());

        // A rename leaves every time stamp as it was.
        File.Move(app.PathOf("Rules/Reverse.sst"), app.PathOf("Rules/Renamed.sst"));
        Assert.Equal(["Program.cs(10,13): error TGEN004"], (await app.BuildAsync()).Diagnostics);
    }

    [Fact]
    public async Task Older_frameworks_build_strictly_and_the_generator_reaches_a_referencing_project()
    {
        const string Strict = """
            <TreatWarningsAsErrors>true</TreatWarningsAsErrors><WarningLevel>9999</WarningLevel>
            <EnableNETAnalyzers>true</EnableNETAnalyzers>
            <CheckForOverflowUnderflow>true</CheckForOverflowUnderflow><GenerateDocumentationFile>true</GenerateDocumentationFile>
            """;
        var library = feed.NewConsumer("Library");
        library.WriteProject(
            "Library",
            Strict + "<TargetFrameworks>net8.0;netstandard2.0;net472</TargetFrameworks>",
            library.PackageReference + """<InternalsVisibleTo Include="App" />""");
        foreach (var name in Repository.ExampleNames)
        {
            library.Write(name + ".sst", Repository.Example(name));
        }

        library.Write("Digits.cs", """
            /// <summary>Hides numbers.</summary>
            [TransducerGen.SstReplace(@"\d+", "#")]
            public static partial class Digits { }
            """);
        (await library.BuildAsync()).AssertSuccess();

        // Code built against the netstandard2.0 runtime meets the net8.0 one here.
        var app = feed.NewConsumer("Referrer");
        app.WriteProject(
            "App",
            Consumer.Executable + Strict,
            """<ProjectReference Include="../Library/Library.csproj" SetTargetFramework="TargetFramework=netstandard2.0" />""");
        app.Write("Reverse.sst", Emitting("own"));
        app.Write(
            "Program.cs",
            """System.Console.Write(Digits.Transform("a12,") + Library.Reverse.Transform(",cba") + App.Reverse.Transform(""));""");

        Assert.Equal("a#,abc,own", await app.BuildAndRunAsync());
    }

    private static string Emitting(string text) => $"state S {{ end {{ emit \"{text}\" }} -> accept }}";
}
