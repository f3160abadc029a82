namespace TransducerGen.Core.Machines;

/// <summary>Works on a state's transitions once for each rule, however many classes share it.</summary>
internal static class Rules
{
    /// <summary>The distinct instances, in the order of their first classes.</summary>
    public static IEnumerable<T> Of<T>(EquatableArray<T?> onClass)
        where T : class => onClass.Where((_, index) => !RepeatsPrevious(onClass, index)).OfType<T>().Distinct(SameInstance<T>.Comparer);

    /// <summary>Replaces each distinct instance, so that classes which shared a rule still do.</summary>
    public static EquatableArray<TResult?> Map<T, TResult>(EquatableArray<T?> onClass, Func<T, TResult?> replace)
        where T : class
    {
        var replaced = new Dictionary<T, TResult?>(SameInstance<T>.Comparer);
        var results = new TResult?[onClass.Count];
        for (var index = 0; index < results.Length; index++)
        {
            results[index] = RepeatsPrevious(onClass, index) ? results[index - 1]
                : onClass[index] is { } rule ? replaced.GetOrAdd(rule, replace)
                : default;
        }

        return new(results);
    }

    /// <summary>Gives equal transitions one instance, which makes them one rule.</summary>
    public static EquatableArray<T?> Share<T>(IEnumerable<T?> onClass)
        where T : class
    {
        var rules = new Numbering<T>();
        return Map(onClass.ToEquatableArray(), rule => rules[rules.NumberOf(rule)]);
    }

    // In a large alphabet most classes fall to one rule, and this spares looking it up for each.
    private static bool RepeatsPrevious<T>(EquatableArray<T?> onClass, int index)
        where T : class => index > 0 && ReferenceEquals(onClass[index], onClass[index - 1]);
}
