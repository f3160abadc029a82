namespace TransducerGen.Package.Tests;

public class MoveCommandTests(PackedFeed feed)
{
    [Fact]
    public async Task The_command_in_the_readme_moves_a_project_whose_targets_have_different_language_versions()
    {
        const string Properties = """
            <TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks>
            <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
            """;
        var library = feed.NewConsumer("Moved");
        library.WriteProject("Library", Properties, library.PackageReference);
        library.Write("Text.cs", """
            using System.Text.RegularExpressions;

            public static class Text
            {
                private static readonly Regex Spaces = new Regex(@"\s+");

                public static string Tidy(string text) => Spaces.Replace(text, " ").Trim();
            #if !NET
                public static string Hide(string text) => Regex.Replace(text, "[0-9]", "#");
            #endif
            }
            """);
        var command = File.ReadLines(Repository.PathOf("README.md"))
            .Single(line => line.StartsWith("dotnet format", StringComparison.Ordinal));

        (await library.DotnetAsync(command.Split(' ')[1..])).AssertSuccess();

        Assert.DoesNotMatch("Regex|Spaces", string.Concat(File.ReadLines(library.PathOf("Text.cs")).Skip(1)));
        (await library.BuildAsync()).AssertSuccess();
    }
}
