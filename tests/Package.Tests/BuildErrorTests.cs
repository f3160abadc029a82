using System.Text;

namespace TransducerGen.Package.Tests;

public class BuildErrorTests(PackedFeed feed)
{
    private const string Periodic = "state A { any -> B; end -> accept }; state B { any -> A }";

    [Theory]
    [InlineData("RunAnalyzers", "true", true)]
    [InlineData("RunAnalyzers", "false", false)]
    [InlineData("IsImplicitlyTriggeredBuild", "true", false)]
    public async Task Each_broken_definition_fails_the_build_once_whatever_is_turned_off(string property, string value, bool warns)
    {
        const string Accented = "state S { 'é'; end -> accept }";
        var app = feed.NewConsumer(property + value);
        app.WriteProject("App", Consumer.Executable + "<NoWarn>TGEN002;TGEN004</NoWarn>", app.PackageReference);
        app.Write("Legacy.sst", Accented, CodePagesEncodingProvider.Instance.GetEncoding(1252));
        app.Write("Unmarked.sst", Accented, new UnicodeEncoding(bigEndian: false, byteOrderMark: false));
        app.Write("Periodic.sst", Periodic);
        app.Write("Program.cs", """
            System.Console.Write(Typo.Transform("") + App.Legacy.Transform("") + App.Unmarked.Transform(""));
            [TransducerGen.Sst("state Main { any -> Mian; end -> accept }")] partial class Typo;
            """);
        string[] warnings = warns ? ["Periodic.sst(1,11): warning TGEN012"] : [];

        var build = await app.BuildAsync($"-p:{property}={value}");

        Assert.NotEqual(0, build.ExitCode);
        Assert.Equal(
            ["Legacy.sst(1,12): error TGEN004", .. warnings, "Program.cs(2,41): error TGEN002", "Unmarked.sst(1,2): error TGEN004"],
            build.Diagnostics);
    }

    [Fact]
    public async Task A_host_that_gets_no_members_brings_no_errors_at_its_calls()
    {
        var app = feed.NewConsumer("NotPartial");
        app.WriteProject("App", Consumer.Executable, app.PackageReference);
        app.Write("Program.cs", """
            System.Console.Write(Whole.Transform(""));
            [TransducerGen.SstReplace("a", "b")] class Whole;
            """);

        Assert.Equal(["Program.cs(2,44): error TGEN003"], (await app.BuildAsync()).Diagnostics);
    }

    [Fact]
    public async Task A_library_is_warned_of_a_private_runtime_but_not_of_binary_files_and_stays_up_to_date()
    {
        var library = feed.NewConsumer("Private");
        var reference = library.PackageReference.Replace("/>", """PrivateAssets="All" />""", StringComparison.Ordinal);
        library.WriteProject("Library", "<TargetFramework>net10.0</TargetFramework>", reference);
        library.Write("Reverse.sst", Repository.Example("Reverse"));
        library.Write("Roots.sst", "\0\0\0\0CERT\u0004\0\0\0");
        library.Write("db/000012.sst", "\0\u000C\u0005key1\u0001\0\0\0\0\0\0\0value");
        var assembly = library.PathOf("obj/Debug/net10.0/Library.dll");

        Assert.Equal(["CSC : warning TGEN007"], (await library.BuildAsync()).Diagnostics);

        var built = File.GetLastWriteTimeUtc(assembly);
        (await library.BuildAsync("-p:IsImplicitlyTriggeredBuild=true")).AssertSuccess();
        Assert.Equal(built, File.GetLastWriteTimeUtc(assembly));
    }

    [Fact]
    public async Task The_project_chooses_the_files_the_limits_and_the_severities()
    {
        const string Properties = "<TargetFramework>net10.0</TargetFramework><EnableDefaultSstItems>false</EnableDefaultSstItems>"
            + "<TransducerGenMaxMonoidSize>2</TransducerGenMaxMonoidSize>";
        var library = feed.NewConsumer("Configured");
        library.WriteProject("Library", Properties, library.PackageReference + """<AdditionalFiles Include="Listed.sst" />""");
        library.Write("Unlisted.sst", "not a definition");
        library.Write("Listed.sst", "state A { 'a' -> B; end -> accept }; state B { 'b' -> A }");

        // The SDK looks for this file in the folders of C# files.
        library.Write("Empty.cs", "");
        library.Write(".globalconfig", "is_global = true\ndotnet_diagnostic.TGEN014.severity = warning\n");

        Assert.Equal(["Listed.sst(1,7): warning TGEN014"], (await library.BuildAsync()).Diagnostics);
    }
}
