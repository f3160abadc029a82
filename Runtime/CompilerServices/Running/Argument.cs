namespace TransducerGen.CompilerServices;

internal static class Argument
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? Refuse<T>(name);

    private static T Refuse<T>(string? name) => throw new ArgumentNullException(name);
}
