using Microsoft.CodeAnalysis;

namespace TransducerGen.Generator.Discovery;

/// <summary>The methods that every host gets. A host may overload them, but nothing else in it can have their names.</summary>
internal static class GeneratedMembers
{
    private static readonly ILookup<string, string> Signatures = new (string Name, string Parameters)[]
    {
        ("Transform", "System.ReadOnlySpan<char>"),
        ("Transform", "string"),
        ("Transform", "System.ReadOnlySpan<char>, System.Span<char>, ref int"),
        ("Transform", "System.ReadOnlySpan<char>, System.Buffers.IBufferWriter<char>"),
        ("Transform", "System.ReadOnlySpan<byte>, System.Span<byte>, ref int"),
        ("Transform", "System.ReadOnlySpan<byte>, System.Buffers.IBufferWriter<byte>"),
        ("Transform", "System.IO.TextReader, System.IO.TextWriter"),
        ("Transform", "System.IO.Stream, System.IO.Stream"),
        ("TransformAsync", "System.IO.Stream, System.IO.Stream, System.Threading.CancellationToken"),
        ("TryTransform", "System.ReadOnlySpan<char>, ref string"),
        ("GetMaxOutputLength", "int"),
        ("GetMaxUtf8OutputLength", "int"),
    }.ToLookup(method => method.Name, method => method.Parameters);

    public static bool Include(string name) => Signatures.Contains(name);

    public static bool ClashWith(ISymbol symbol) => Include(symbol.Name) && symbol switch
    {
        IMethodSymbol method =>
            method.Arity == 0 && Signatures[method.Name].Contains(string.Join(", ", method.Parameters.Select(SignatureOf))),
        _ => true,
    };

    // C# does not tell overloads apart by nullability, nor by ref, in and out.
    private static string SignatureOf(IParameterSymbol parameter) =>
        (parameter.RefKind == RefKind.None ? "" : "ref ")
        + parameter.Type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString();
}
