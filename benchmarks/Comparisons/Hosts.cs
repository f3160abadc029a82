namespace TransducerGen.Benchmarks;

/// <summary>Finds the generated members of a host, so that one list of hosts serves every overload.</summary>
internal static class Hosts
{
    public static SpanTransform<T> ToSpan<T>(Type host) => Bind<SpanTransform<T>>(host);

    public static Func<string, string> ToString(Type host) => Bind<Func<string, string>>(host);

    public static Action<Stream, Stream> ToStream(Type host) => Bind<Action<Stream, Stream>>(host);

    public static TextTransducer Instance(Type host) => (TextTransducer)host.GetProperty(nameof(Instance))!.GetValue(null)!;

    private static T Bind<T>(Type host)
        where T : Delegate
    {
        var parameters = typeof(T).GetMethod("Invoke")!.GetParameters().Select(parameter => parameter.ParameterType);
        return host.GetMethod("Transform", [.. parameters])!.CreateDelegate<T>();
    }
}
