using System.Runtime.Loader;

namespace TransducerGen.Cli.Running.Compiling;

/// <summary>All that <c>run</c> needs of a definition that has passed its checks.</summary>
/// <param name="Diagnostics">What the checks printed.</param>
/// <param name="Assembly">The image of the generated code.</param>
internal sealed record CompiledCode(string Diagnostics, byte[] Assembly)
{
    public const string ClassName = "CompiledTransducer";

    public TextTransducer Load()
    {
        using var image = new MemoryStream(Assembly);
        var host = new AssemblyLoadContext(ClassName).LoadFromStream(image).GetType(ClassName, throwOnError: true)!;
        return (TextTransducer)host.GetProperty("Instance")!.GetValue(null)!;
    }
}
