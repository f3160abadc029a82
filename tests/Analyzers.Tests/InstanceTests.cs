using System.Reflection;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TransducerGen.Analyzers.Tests;

public class InstanceTests
{
    [Theory]
    [InlineData("[Host] static partial class A;", "A.Instance")]
    [InlineData("[Host] readonly ref partial struct A;", "A.Instance")]
    [InlineData("[Host] partial class A<T>;", "A<int>.Instance == A<string>.Instance ? A<int>.Instance : null")]
    [InlineData("[Other] partial class B; [Host] partial class A : B;", "A.Instance")]
    [InlineData("[Other] partial class B { [Host] public partial class A { public static TextTransducer Own => Instance; } }", "B.A.Own")]
    [InlineData("class B { static int Instance => 1; } [Host] partial class A : B;", "A.Instance")]
    [InlineData(
        "partial class B { public static int Instance => 1; [Host] public partial class A { int M() => B.Instance; } }", "B.A.Instance")]
    [InlineData("[Host] partial class A { int M(int Instance) => Instance; }", "A.Instance")]
    public async Task A_host_shows_its_transducer(string source, string instance)
    {
        var use = $"static class Use {{ public static string Transform(string text) => ({instance}).Transform(text); }}";
        var result = await Project($"{source} {use}")
            .BuildAsync();

        Assert.Equal("x!", result.Transform("Use", "x"));
    }

    [Fact]
    public async Task A_host_hides_the_property_of_a_host_in_another_assembly()
    {
        var library = await (Project("[Other] public partial class B;") with { Name = "Library" }).BuildAsync();
        var project = Project("[Host] partial class A : B;");
        var compilation = project.CreateCompilation().AddReferences(MetadataReference.CreateFromImage(library.Image));

        project.CreateDriver().RunGeneratorsAndUpdateCompilation(compilation, out var output, out _, TestContext.Current.CancellationToken);

        Assert.Single(output.GetTypeByMetadataName("A")!.GetMembers("Instance"));
    }

    [Theory]
    [InlineData("[Host] partial class A { public static readonly A Instance = new(); }", "A")]
    [InlineData("[Host] partial class A; partial class A { void Instance(int x) { } }", "A")]
    [InlineData("[Host] partial class A { class Instance; }", "A")]
    [InlineData("[Host] partial class A { static int get_Instance() => 1; }", "A")]
    [InlineData("[Host] partial record A(int Instance);", "A")]
    [InlineData("[Host] partial class A<Instance>;", "A`1")]
    [InlineData("[Host] partial class Instance;", "Instance")]
    [InlineData(
        "class One<T> { public static T Instance => default; } [Host] partial class A : One<A>; class C { A M() => A.Instance; }", "A")]
    [InlineData("partial class O { const int Instance = 1; [Host] partial class A { int M() => Instance; } }", "O+A")]
    [InlineData("static class Instance { public const int Id = 1; } [Host] partial class A { int M() => Instance.Id; }", "A")]
    public async Task A_host_in_which_the_name_means_something_else_builds_as_before(string source, string type) =>
        Assert.Equal("x!", (await Project(source).BuildAsync()).Transform(type, "x"));

    [Theory]
    [InlineData("class C : A { public static readonly C Instance = new(); }", 0)]
    [InlineData("class B : A; class C : B { public int Instance => 1; }", 0)]
    [InlineData("class C : A { public void Instance() { } }", 0)]
    [InlineData("class B : A { public int Instance => 1; } class C : B { public int Instance => 2; }", 1)]
    [InlineData("class C : A { public int Transform => 1; }", 1)]
    public async Task A_class_below_a_host_is_not_warned_for_hiding_the_property(string source, int otherWarnings)
    {
        var project = Project($"[Host] partial class A; {source}");
        var cancellation = TestContext.Current.CancellationToken;
        project.CreateDriver().RunGeneratorsAndUpdateCompilation(project.CreateCompilation(), out var output, out _, cancellation);

        var diagnostics = await output.WithAnalyzers([new HiddenInstanceSuppressor()]).GetAllDiagnosticsAsync(cancellation);

        Assert.Equal(otherWarnings, diagnostics.Count(diagnostic => diagnostic is { Id: "CS0108", IsSuppressed: false }));
    }

    [Theory]
    [InlineData("R", "", true)]
    [InlineData("R", "namespace App; static partial class R { public static int Instance => 1; }", false)]
    [InlineData("Instance", "", false)]
    public async Task The_class_of_a_file_gets_it_unless_the_name_is_taken(string name, string source, bool getsIt)
    {
        var result = await TestProject.Of(source).WithFile(name + ".sst", Definitions.Appending('!')).BuildAsync();

        var property = result.TypeNamed("App." + name).GetProperty("Instance", BindingFlags.Public | BindingFlags.Static);

        Assert.Equal(getsIt, property?.PropertyType == typeof(TextTransducer));
    }

    [Fact]
    public async Task A_broken_definition_brings_no_error_where_the_property_is_used()
    {
        var result = await TestProject.Of($"[Sst(\"{Definitions.Misspelt}\")] partial class A {{ object M() => Instance.StartUtf8(); }}")
            .BuildAsync();

        Assert.Empty(result.FromCompiler);
        Assert.Single(result.Diagnostics);
    }

    private static TestProject Project(string source) => TestProject.Of(source
        .Replace("[Host]", Definitions.Attribute('!'), StringComparison.Ordinal)
        .Replace("[Other]", Definitions.Attribute('?'), StringComparison.Ordinal));
}
