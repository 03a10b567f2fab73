package org.gaitscope.learning;

/** The ways in which a walk is judged. */
public enum Method {
    CHANGE("Sudden changes"),
    HEALTH("Health problems"),
    LESION("Injured part"),
    WEARABLE("Wearable patterns");

    private final String title;

    Method(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
