using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Platforms;

/// <summary>Prints a digest of the results of every transducer in this assembly, for comparison with another platform's.</summary>
internal static class Program
{
    private delegate OperationStatus SpanTransform<T>(ReadOnlySpan<T> input, Span<T> destination, out int written);

    private static void Main()
    {
        Console.Error.WriteLine($"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.ProcessArchitecture}");
        var inputs = Inputs.All().ToList();
        var hosts = typeof(Program).Assembly.GetTypes().Where(type => type.GetMethod("TransformAsync")?.IsStatic == true);
        foreach (var host in hosts.OrderBy(host => host.FullName, StringComparer.Ordinal))
        {
            var (toString, toStream) = (Bind<Func<string, string>>(host), Bind<Action<Stream, Stream>>(host));
            var (toUtf16, toUtf8) = (Bind<SpanTransform<char>>(host), Bind<SpanTransform<byte>>(host));
            Print("string", input => Encoding.Unicode.GetBytes(toString(input)));
            Print("UTF-16", input => ToSpan(toUtf16, input.ToCharArray()));
            Print("UTF-8", input => ToSpan(toUtf8, Encoding.UTF8.GetBytes(input)));
            Print("stream", input =>
            {
                using var output = new MemoryStream();
                toStream(new MemoryStream(Encoding.UTF8.GetBytes(input)), output);
                return output.ToArray();
            });

            void Print(string overload, Func<string, byte[]> transform) =>
                Console.WriteLine($"{host.FullName} {overload} {Digest(inputs.Select(input => ResultOrMessage(transform, input))):X16}");
        }
    }

    private static byte[] ResultOrMessage(Func<string, byte[]> transform, string input)
    {
        try
        {
            return transform(input);
        }
        catch (TransducerGen.TransducerException rejection)
        {
            return Encoding.UTF8.GetBytes(rejection.Message);
        }
    }

    private static byte[] ToSpan<T>(SpanTransform<T> transform, T[] input)
        where T : struct
    {
        var destination = new T[(4 * input.Length) + 8];
        var status = transform(input, destination, out var written);
        return [(byte)status, .. MemoryMarshal.AsBytes(destination.AsSpan(0, written))];
    }

    // FNV-1a, with a mark after each result.
    private static ulong Digest(IEnumerable<byte[]> results) => results.Aggregate(14695981039346656037, (digest, result) =>
        result.Aggregate(digest, (sum, unit) => (sum ^ unit) * 1099511628211) + 1);

    private static T Bind<T>(Type host)
        where T : Delegate
    {
        Type[] parameters = [.. typeof(T).GetMethod("Invoke")!.GetParameters().Select(parameter => parameter.ParameterType)];
        return (T)Delegate.CreateDelegate(typeof(T), host.GetMethod("Transform", parameters)!);
    }
}
