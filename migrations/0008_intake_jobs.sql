ALTER TABLE uploads RENAME COLUMN knocks TO lock_requests;
