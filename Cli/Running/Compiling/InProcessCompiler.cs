using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TransducerGen.Compiler;
using TransducerGen.Compiler.Planning;
using TransducerGen.Generator.Discovery;

namespace TransducerGen.Cli.Running.Compiling;

/// <summary>Compiles a definition's generated C# in memory, so that the tool runs the very code that a build would.</summary>
internal static class InProcessCompiler
{
    private static readonly Lazy<MetadataReference[]> References = new(() =>
    [
        .. new[] { "System.Private.CoreLib", "System.Runtime", "System.Memory", "System.Numerics.Vectors", "System.Runtime.Intrinsics" }
            .Select(name => Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll"))
            .Append(typeof(TransducerException).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ]);

    /// <returns>The image of an assembly.</returns>
    public static byte[] Compile(DefinitionFile file)
    {
        var host = HostNames.ForFile(ToolName.Text, CompiledCode.ClassName);
        var code = TransducerCompiler.Generate(host, file.Checked, Backend.Auto, file.Limits, CancellationToken.None);
        var compilation = CSharpCompilation.Create(
            CompiledCode.ClassName,
            [CSharpSyntaxTree.ParseText(code)],
            References.Value,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 0));

        using var image = new MemoryStream();
        if (compilation.Emit(image) is { Success: false } failure)
        {
            var error = failure.Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
            throw new InvalidDataException(
                $"The code generated for '{file.Path}' does not compile, which is a bug in TransducerGen: {error}");
        }

        return image.ToArray();
    }
}
