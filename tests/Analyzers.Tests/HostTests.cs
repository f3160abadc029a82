namespace TransducerGen.Analyzers.Tests;

public class HostTests
{
    /// <summary>In the source, each <c>[Host]</c> stands for an attribute with a definition of its own.</summary>
    [Theory]
    [InlineData("[Host] static partial class A;", "A")]
    [InlineData("namespace N.M; [Host] public sealed partial class A { }", "N.M.A")]
    [InlineData("namespace N { [Host] partial class A; } namespace M { [Host] partial class A; }", "N.A", "M.A")]
    [InlineData("[Host] partial class A; [Host] partial class A<T>; [Host] partial class A<T, U> where T : struct;", "A", "A`1", "A`2")]
    [InlineData("namespace A.B { [Host] partial class C; } namespace A { [Host] partial class B_C; }", "A.B.C", "A.B_C")]
    [InlineData("[Host] partial class Ab; [Host] partial class AB;", "Ab", "AB")]
    [InlineData("[Host] partial struct A; [Host] partial record B(int X); [Host] readonly partial record struct C;", "A", "B", "C")]
    [InlineData("[Host] readonly ref partial struct A; [Host] abstract partial record class B;", "A", "B")]
    [InlineData(
        "partial record struct O<T> { partial interface I { partial class M { [Host] private partial struct A<U>; } } }", "O`1+I+M+A`1")]
    [InlineData("[Host] partial class A { [Host] partial class B; }", "A", "A+B")]
    [InlineData("[Host] partial class A; [Host] partial class B : A;", "A", "B")]
    [InlineData(
        "namespace @event.@int { [Host] partial class @class<@void>; [Host] partial class @record; }",
        "event.int.class`1",
        "event.int.record")]
    [InlineData("namespace N.System { class String; } namespace N.TransducerGen { } namespace N { [Host] partial class A; }", "N.A")]
    [InlineData(
        "namespace N { [Host] partial class System; [Host] partial class TransducerGen; class @var; }", "N.System", "N.TransducerGen")]
    [InlineData("namespace Same { [Host] partial class Same; }", "Same.Same")]
    [InlineData("[System.Serializable, System.Obsolete] [Host] [System.ComponentModel.Description(\"x\")] partial class A;", "A")]
    [InlineData("partial class A { public static int Transform(int x) => x; } [Host] partial class A;", "A")]
    [InlineData("[Host] partial class Größe变换;", "Größe变换")]
    public async Task Each_host_gets_its_own_transducer(string source, params string[] types)
    {
        var text = source.Split("[Host]").Select((part, index) => index == 0 ? part : Definitions.Attribute((char)('0' + index)) + part);

        var result = await TestProject.Of(string.Concat(text)).BuildAsync();

        Assert.Equal(types.Select((_, index) => $"x{index + 1}"), types.Select(type => result.Transform(type, "x")));
    }

    [Theory]
    [InlineData("[Host] static class A;", "A", "must be partial")]
    [InlineData("class Outer { [Host] partial class A; [Host] partial class B; }", "Outer", "must be partial")]
    [InlineData("[Host] file partial class A;", "A", "file-local")]
    [InlineData("file partial class Outer { [Host] partial class A; }", "Outer", "file-local")]
    [InlineData("[Host] partial interface IA;", "IA", "class, struct or record")]
    [InlineData("[Host] partial class Transform;", "Transform", "clashes")]
    [InlineData("[Host] partial class A<TryTransform>;", "TryTransform", "clashes")]
    [InlineData("[Host] partial class A { int GetMaxOutputLength => 1; }", "GetMaxOutputLength", "clashes")]
    [InlineData("[Host] partial class A { class TransformAsync; }", "TransformAsync", "clashes")]
    [InlineData("[Host] partial record A(int Transform);", "Transform", "clashes")]
    [InlineData("#nullable enable\n[Host] partial class A { int Transform(string? text) => 1; }", "Transform", "clashes")]
    public async Task An_unusable_host_is_an_error_that_stops_the_compiler(string source, string place, string words)
    {
        var result = await TestProject.Of(source.Replace("[Host]", Definitions.Attribute('!'), StringComparison.Ordinal)).BuildAsync();

        result.AssertOnly("TGEN003", place, words);
        Assert.Single(result.FromGenerator);
    }

    [Fact]
    public async Task Every_generated_method_is_known_to_clash()
    {
        var project = TestProject.Of($"{Definitions.Attribute('!')} partial class A;");
        project.CreateDriver()
            .RunGeneratorsAndUpdateCompilation(project.CreateCompilation(), out var output, out _, TestContext.Current.CancellationToken);
        var methods = output.GetTypeByMetadataName("A")!.GetMembers().OfType<IMethodSymbol>()
            .Where(method => method.MethodKind == MethodKind.Ordinary).ToList();
        var twins = methods.Select(method =>
            $"void {method.Name}({string.Join(", ", method.Parameters.Select(parameter => parameter.ToDisplayString()))}) => throw null;");

        var result = await project.WithSource("Twins.cs", $"partial class A {{ {string.Concat(twins)} }}").BuildAsync();

        Assert.NotEmpty(methods);
        Assert.Equal(methods.Select(_ => "TGEN003"), result.FromGenerator.Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public async Task An_attribute_of_the_same_name_from_elsewhere_is_ignored()
    {
        var result = await TestProject.Of("namespace N { class SstAttribute : System.Attribute; [Sst] class A; }").BuildAsync();

        Assert.Null(result.TypeNamed("N.A").GetMethod("GetMaxOutputLength"));
    }
}
