package dev.reknit.stub;

public record ObjectId(String type, String id) {
    public String path() {
        return "/api/objects/" + type + "/" + id;
    }

    @Override
    public String toString() {
        return type + "/" + id;
    }
}
